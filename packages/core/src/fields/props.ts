import { refuseDefinition } from '../issues/errors.js';
import { STRUCTURE_KEYS } from '../support/merge-props.js';
import { type DataRecord, isPlainObject } from '../support/objects.js';
import { nearest } from '../support/words.js';

/** Each universal property, with the kinds of value it takes. */
type Vocabulary = Readonly<Record<string, string>>;

const ANYTHING = '';
const VOCABULARY: Readonly<Record<string, Vocabulary>> = {
  field: {
    ...Object.fromEntries(STRUCTURE_KEYS.map((key) => [key, ANYTHING])),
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

export { mergeProps } from '../support/merge-props.js';
