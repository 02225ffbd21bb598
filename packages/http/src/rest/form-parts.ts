import {
  compileValue,
  type DataRecord,
  type Field,
  getOwn,
  type Issue,
  type ParseOptions,
  type PathKey,
  type Schema,
  setOwn,
  type StoredFile,
} from 'omnischema';
import { childField, itemOf } from 'omnischema/fields';
import { invalid } from '../protocol/problem.js';
import { pathOf, readPartName, refusePart, type Step } from './part-names.js';

export type Part = [name: string, value: string | StoredFile];

/** Where the value of a part goes. */
interface Place {
  readonly holder: object;
  readonly path: PathKey[];
  readonly field: Field | undefined;
}

/** A part that is named after a list adds an item to it. One that names a position in a patch changes that row alone. */
function makePlace(root: Field, data: DataRecord, steps: readonly Step[], isPatch: boolean): Place {
  const path = pathOf(steps);
  let field: Field | undefined = root;
  let holder: object = data;
  for (const [index, { key, fields }] of steps.entries()) {
    if (Array.isArray(holder) && !(/^\d+$/.test(String(key)) && Number(key) <= holder.length))
      refusePart(path, 'The positions in a list count from 0, with no gaps.');
    field = (field && childField(field, key, holder)) ?? fields[0];
    const present = getOwn(holder, String(key)) ?? undefined;
    const isLast = index === steps.length - 1;
    if (isLast && field?.kind !== 'list') {
      if (present !== undefined) refusePart(path, 'It is given twice.');
      return { holder, path, field };
    }
    const isSequence = field?.kind === 'list' || field?.kind === 'tuple';
    const inner = present ?? (isSequence && (isLast || !isPatch) ? [] : {});
    if (typeof inner !== 'object' || (isLast && !Array.isArray(inner)))
      refusePart(path, 'It is given twice.');
    setOwn(holder, String(key), inner);
    holder = inner;
  }
  return { holder, path: [...path, (holder as unknown[]).length], field: field && itemOf(field) };
}

/** Puts the parts of a form into a record or patch. Text is coerced to the type of its field in `view`. */
export function putParts(
  view: Schema,
  data: DataRecord,
  parts: readonly Part[],
  { isPatch, translate }: { readonly isPatch: boolean } & Pick<ParseOptions, 'translate'>,
): void {
  const options = { ...view.options, ...(translate && { translate }), convert: true };
  const issues: Issue[] = [];

  function coerce(text: string, { field, path }: Place): unknown {
    if (!field || (field.kind === 'scalar' && field.type.jsType === 'String')) return text;
    const result = compileValue(field).safeParse(text, options);
    for (const issue of result.issues ?? []) issues.push({ ...issue, path: [...path, ...issue.path] });
    return result.data ?? null;
  }

  for (const [name, value] of parts) {
    const place = makePlace(view.root, data, readPartName(view.root, name), isPatch);
    setOwn(place.holder, String(place.path.at(-1)), typeof value === 'string' ? coerce(value, place) : value);
  }
  if (issues.length > 0) throw invalid(issues);
}
