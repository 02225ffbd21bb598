import { isPlainObject, type Schema, ValidationError } from 'omnischema';
import type { Row, Where } from 'omnischema/store';
import { readJsonParameter, refuseOthers, refuseQuery } from '../resources/query.js';
import { fieldAt } from 'omnischema/fields';
import type { RequestContext } from '../resources/request-context.js';
import { recordResponse } from './handlers.js';
import { parseInput, withBody } from './input.js';
import { refuseLosses } from './patch.js';
import { checkEtag } from './preconditions.js';

const PARAMETER = '$uniqueValues';

/** A new record takes these values, so each must be one that the client may both see and send. */
function readUniqueValues(context: RequestContext, schema: Schema): Where {
  const { searchParams } = new URL(context.request.url);
  refuseOthers(searchParams.keys(), [PARAMETER]);
  const values = readJsonParameter(searchParams, PARAMETER);
  if (!isPlainObject(values)) refuseQuery(PARAMETER, 'type', 'Give a JSON object, such as {"email":"…"}.');
  const views = [context.view(schema, 'public'), context.view(schema, 'create')];
  const stray = Object.keys(values).find((path) => views.some(({ root }) => !fieldAt(root, path.split('.'))));
  if (stray !== undefined)
    refuseQuery(PARAMETER, 'unknown', `${schema.label} has no field "${stray}" that you may set.`);
  return values;
}

/** Which record it is shows only in the write, so the request must be allowed to update any. */
export async function upsert(context: RequestContext, schema: Schema): Promise<Response> {
  for (const action of ['list', 'create', 'update'] as const) await context.must(action, schema);
  checkEtag(context.request, undefined);
  const where = readUniqueValues(context, schema);
  const { translate } = context.settings;
  const collection = await context.collection(schema);
  const record = await withBody(context, schema, 'update', async (body): Promise<Row> => {
    const found = await collection.findOne({ where, canReach: context.canReach }).catch((error: unknown) => {
      // `upsert` refuses the same values, and names them as its caller does.
      if (error instanceof ValidationError) return null;
      throw error;
    });
    const current = found && (await context.load('update', schema, String(found.id)));
    const kind = schema.kindOf(current ?? (isPlainObject(body) ? body : {}));
    if (!current && kind !== schema) await context.must('create', kind);
    const patch = parseInput(context, kind, 'update', body);
    if (current) refuseLosses(kind, current, patch, translate);
    return collection.upsert(where, patch, { translate });
  });
  return recordResponse(schema, record);
}
