import {
  compileValue,
  type Field,
  type PathKey,
  type Schema,
  type Translate,
  translateLabel,
} from 'omnischema';
import { childField } from 'omnischema/fields';

/** The field that a column fills, and the way to it: `steps[i]` is the field that holds `path[i]`. */
export interface Target {
  readonly field: Field;
  readonly path: readonly PathKey[];
  readonly steps: readonly Field[];
}

type Step = readonly [key: PathKey, field: Field, rest: string];

const LONGEST_HEADING = 300;
const NAME_END = /(?<![\s.[\]/>_:-])[\s.[\]/>_:-]|(?<=\p{L})\d|$/gu;
const LEADING_JOINTS = /^[\s.[\]/>_:-]+/;

export const STORED_KEYS: ReadonlyMap<string, Field> = new Map([
  ['id', compileValue({ type: 'String', label: 'id' }).root],
  ['_version', compileValue({ type: 'Integer', label: '_version' }).root],
  ['_type', compileValue({ type: 'String', label: '_type' }).root],
]);

const fold = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s._?*:'’-]/g, '');

/** Exact names go first, then names, then labels. What fits two fields equally fits neither. */
function fieldCalled(schema: Schema, text: string, translate: Translate | undefined): Field | undefined {
  const folded = fold(text);
  const only = (spell: (field: Field) => string): Field | undefined => {
    const fitting = schema.fields.filter((field) => fold(spell(field)) === folded);
    return fitting.length === 1 ? fitting[0] : undefined;
  };
  if (folded === '') return schema.getField(text);
  return (
    schema.getField(text) ??
    only(({ name }) => name) ??
    only((field) => translateLabel(field, translate)) ??
    only(({ label }) => label)
  );
}

/** True if a schema passes this key of a stored record through, as its views do not. */
function passesThrough(schema: Schema, key: string): boolean {
  const { issues = [] } = schema.pick([]).safeParse({ [key]: 1 }, { unknown: 'reject' });
  return !issues.some(({ code }) => code === 'unknown');
}

function stepIntoRecord(schema: Schema, heading: string, translate: Translate | undefined): Step | undefined {
  const key = heading.toLowerCase();
  const stored = STORED_KEYS.get(key);
  const storedStep: Step | undefined = stored && passesThrough(schema, key) ? [key, stored, ''] : undefined;
  // Names are matched loosely, so "_version" would otherwise pass for a field "version".
  if (storedStep && key.startsWith('_') && !schema.getField(heading)) return storedStep;
  // The longest name wins: "Phone type" is a field of its own before it is the type of a phone.
  const ends = [...heading.matchAll(NAME_END)].map(({ index }) => index).reverse();
  for (const end of ends) {
    const field = fieldCalled(schema, heading.slice(0, end), translate);
    if (field) return [field.name, field, heading.slice(end)];
  }
  if (storedStep) return storedStep;
  const patterned = schema.patternFields.find(({ pattern }) => pattern.test(heading));
  return patterned && [heading, patterned.field, ''];
}

function stepInto(field: Field, heading: string, translate: Translate | undefined): Step | undefined {
  if (field.kind === 'object') return stepIntoRecord(field.schema, heading, translate);
  if (field.kind === 'map') {
    const [key = ''] = field.item.kind === 'scalar' ? [heading] : heading.split('.');
    return [key, field.item, heading.slice(key.length)];
  }
  const [digits] = /^\d{1,6}(?!\d)/.exec(heading) ?? [];
  const item = field.kind === 'union' ? undefined : childField(field, Number(digits));
  return digits && item ? [Number(digits), item, heading.slice(digits.length)] : undefined;
}

/** The column of a record's id or version, whether or not the schema takes them. */
export function storedTarget({ root }: Schema, heading: string): Target | undefined {
  const key = heading.toLowerCase();
  const field = key === '_type' ? undefined : STORED_KEYS.get(key);
  return field && { field, path: [key], steps: [root] };
}

/** Follows a heading such as "Last name", `addresses.0.city`, `addresses[0].city` or "Phone 2" to its field. */
export function targetOf(schema: Schema, heading: string, translate?: Translate): Target | undefined {
  if (heading === '' || heading.length > LONGEST_HEADING) return undefined;
  let target: Target = { field: schema.root, path: [], steps: [] };
  for (let rest = heading; rest !== ''; ) {
    const step = stepInto(target.field, rest, translate);
    if (!step) return undefined;
    const [key, field, after] = step;
    target = { field, path: [...target.path, key], steps: [...target.steps, target.field] };
    rest = after.replace(field.kind === 'map' ? /^\]?\./ : LEADING_JOINTS, '');
  }
  return target;
}
