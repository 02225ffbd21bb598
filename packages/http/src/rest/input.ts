import { type DataRecord, isPlainObject, type Schema } from 'omnischema';
import { parseJson, readBytes } from '../protocol/body.js';
import { isMultipart } from '../protocol/multipart.js';
import { holdsFiles } from '../resources/families.js';
import type { RequestContext } from '../resources/request-context.js';
import { plainViews } from '../resources/views.js';
import { type InputView, withFormBody } from './form-body.js';

/** Gives `write` the body of a request: JSON, or a multipart form if the schema has files. */
export function withBody<Result>(
  context: RequestContext,
  schema: Schema,
  view: InputView,
  write: (body: unknown) => Promise<Result>,
): Promise<Result> {
  const { request, settings } = context;
  if (holdsFiles(schema) && isMultipart(request)) return withFormBody(context, schema, view, write);
  return readBytes(request, settings.maxBodySize).then((bytes) => write(parseJson(request, bytes)));
}

/** Validates what a client has sent. A field that the user's policy locks is passed on, for the store to refuse. */
export function parseInput(
  context: RequestContext,
  kind: Schema,
  name: InputView,
  body: unknown,
): DataRecord {
  const { translate } = context.settings;
  const options = translate && { translate };
  const [view, plain] = [context.view(kind, name), plainViews(kind, name)];
  if (view === plain || !isPlainObject(body)) return view.parse(body, options);
  const part = (isLocked: boolean): DataRecord =>
    Object.fromEntries(
      Object.entries(body).filter(
        ([key]) => isLocked === Boolean(plain.getField(key) && !view.getField(key)),
      ),
    );
  return { ...view.parse(part(false), options), ...plainViews(kind, 'update').parse(part(true), options) };
}
