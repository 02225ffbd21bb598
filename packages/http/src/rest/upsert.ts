import { isPlainObject, type Schema, ValidationError } from 'omnischema';
import { fieldAt } from 'omnischema/fields';
import type { Row, Where } from 'omnischema/store';
import { checkEtag } from '../protocol/preconditions.js';
import { readJsonParameter, refuseOthers, refuseQuery } from '../resources/query.js';
import type { RequestContext } from '../resources/request-context.js';
import { recordResponse } from './handlers.js';
import { parseInput, withBody } from './input.js';
import { readPatch } from './patch.js';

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
    if (found) {
      const current = await context.load('update', schema, String(found.id));
      return collection.upsert(where, readPatch(context, schema, current, body).patch, { translate });
    }
    const kind = isPlainObject(body) ? schema.kindOf(body) : schema;
    if (kind !== schema) await context.must('create', kind);
    return collection.upsert(where, parseInput(context, kind, 'update', body), { translate });
  });
  return recordResponse(schema, record);
}
