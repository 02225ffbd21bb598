import { refuseDefinition } from '../issues/errors.js';
import { type DataRecord, isPlainObject, setOwn, snapshot, toList } from '../support/objects.js';
import { nearest } from '../support/words.js';
import type { FieldProps } from './spec.js';

export const SHAPE_KEYS = ['type', 'schema', 'enum', 'anyOf', 'oneOf', 'allOf', 'tuple', 'map'] as const;

/** Each universal property, with the kinds of value it takes. */
type Vocabulary = Readonly<Record<string, string>>;

const ANYTHING = '';
const VOCABULARY: Readonly<Record<string, Vocabulary>> = {
  field: {
    ...Object.fromEntries(SHAPE_KEYS.map((key) => [key, ANYTHING])),
    label: 'string',
    description: 'string',
    required: 'boolean or "present"',
    nullable: 'boolean',
    presence: '"exact" or "partial" or "patch"',
    default: ANYTHING,
    validation: 'object',
    currency: 'string or object',
    round: 'boolean',
    when: 'object',
    calculate: 'function',
    readOnly: 'boolean',
    confirms: 'string',
    judge: 'function',
    ui: 'object',
    db: 'object',
  },
  validation: {
    required: 'boolean or "present"',
    min: ANYTHING,
    max: ANYTHING,
    pattern: ANYTHING,
    scale: 'count',
    minItems: 'count',
    maxItems: 'count',
    uniqueItems: 'boolean or string',
    equals: 'string or number or boolean',
    protocols: 'list',
    rules: 'list or function',
  },
  ui: { exclude: 'boolean', presentation: 'string', group: 'string', width: 'string', placeholder: 'string' },
  db: {
    unique: 'boolean or object',
    index: 'boolean',
    persistence: '"reference" or "embed"',
    foreignKeyField: 'string',
  },
};

/** Names that people bring from other libraries, and where they belong here. Ignoring one would drop a check. */
const MISPLACED: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    ['min', 'max', 'pattern', 'minItems', 'maxItems', 'uniqueItems', 'rules'].map((key) => [
      key,
      `validation.${key}`,
    ]),
  ),
  minLength: 'validation.min',
  maxLength: 'validation.max',
  unique: 'db.unique',
};

/** Members of a compiled field, which a plugin's property would hide. */
const RESERVED = [
  'name',
  'kind',
  'item',
  'members',
  'mode',
  'definition',
  'isReference',
  'enumValues',
  '__proto__',
];

function isKind(value: unknown, kind: string): boolean {
  if (kind === 'count') return Number.isSafeInteger(value) && (value as number) >= 0;
  if (kind === 'list') return Array.isArray(value);
  return kind === 'object' ? isPlainObject(value) : kind === typeof value || kind === `"${String(value)}"`;
}

// Short names have too many innocent neighbours: "api" is no misspelling of "ui".
const slipsAllowed = (name: string): number => (name.length < 3 ? 0 : name.length < 8 ? 1 : 2);

export function checkProps(props: DataRecord, place: string, namespace = 'field'): void {
  const vocabulary = VOCABULARY[namespace] as Vocabulary;
  const prefix = namespace === 'field' ? '' : `${namespace}.`;
  for (const key of Object.keys(props)) {
    const value = props[key];
    if (!Object.hasOwn(vocabulary, key)) {
      const misplaced =
        namespace !== 'ui' && namespace !== 'db' && Object.hasOwn(MISPLACED, key) && MISPLACED[key];
      const similar = nearest(key, Object.keys(vocabulary), slipsAllowed);
      const meant = misplaced || (similar && prefix + similar);
      if (meant) refuseDefinition(place, `"${prefix}${key}" is not a property. Did you mean "${meant}"?`);
      if (prefix === '' && RESERVED.includes(key)) {
        refuseDefinition(
          place,
          `"${key}" cannot be a property. To nest fields, use compile({ … }) as the type.`,
        );
      }
    } else if (value !== undefined) {
      const kinds = vocabulary[key] as string;
      if (
        kinds !== ANYTHING &&
        kinds !== typeof value &&
        !kinds.split(' or ').some((kind) => isKind(value, kind))
      ) {
        refuseDefinition(
          place,
          `"${prefix}${key}" must be: ${kinds.replace('count', 'a whole number, 0 or more')}.`,
        );
      }
      if (prefix === '' && Object.hasOwn(VOCABULARY, key)) checkProps(value as DataRecord, place, key);
    }
  }
}

const toNumber = (bound: unknown): number =>
  typeof bound === 'string'
    ? Date.parse(/^\d\d:/.test(bound) ? `1970-01-01T${bound}Z` : bound)
    : Number(bound);

function accumulate(key: string, inherited: unknown, own: unknown): unknown {
  if (key === 'pattern' || key === 'rules')
    return Object.freeze([...new Set([...toList(inherited), ...toList(own)])]);
  if (key === 'min' || key === 'minItems') return toNumber(inherited) > toNumber(own) ? inherited : own;
  if (key === 'max' || key === 'maxItems') return toNumber(inherited) < toNumber(own) ? inherited : own;
  return own;
}

function mergeNamespace(inherited: DataRecord, own: DataRecord, accumulates: boolean): DataRecord {
  const merged = { ...inherited };
  for (const [key, value] of Object.entries(own)) {
    if (value === undefined) continue;
    setOwn(merged, key, accumulates && key in inherited ? accumulate(key, inherited[key], value) : value);
  }
  return Object.freeze(merged);
}

/** Checks accumulate; for everything else, within namespaces too, the nearer layer wins. */
export function mergeProps(inherited: FieldProps, own: FieldProps): FieldProps {
  const merged: DataRecord = { ...inherited };
  for (const key of Object.keys(own)) {
    if (own[key] === undefined || (SHAPE_KEYS as readonly string[]).includes(key)) continue;
    const [before, value] = [merged[key], snapshot(own[key])];
    const isNamespace = key !== 'default' && isPlainObject(before) && isPlainObject(value);
    merged[key] = isNamespace ? mergeNamespace(before, value, key === 'validation') : value;
  }
  const required = own.required ?? own.validation?.required;
  if (required !== undefined) merged.required = required;
  return Object.freeze(merged);
}
