import { refuseDefinition } from '../issues/errors.js';
import { issueCodes } from '../issues/messages.js';
import { STRUCTURE_KEYS } from '../support/merge-props.js';
import { type DataRecord, getOwn, isPlainObject } from '../support/objects.js';
import { hintFor, warnOnce } from '../support/warnings.js';
import { nearest } from '../support/words.js';

/** Property names, each with the kinds of value that it takes. */
type Kinds = Readonly<Record<string, string>>;

interface Vocabulary {
  /** Misspelling one of these, or giving it the wrong kind of value, is an error. */
  readonly strict?: Kinds;
  /** Programs may use these names, or ones like them, for plugins of their own. So a fault is only a warning. */
  readonly lenient?: Kinds;
}

const ANYTHING = '';
const VOCABULARIES = {
  field: {
    strict: {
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
    lenient: {
      trim: 'boolean',
      lowercase: 'boolean',
      uppercase: 'boolean',
      transform: 'function',
      writeOnly: 'boolean',
      traits: 'object',
      codecs: 'object',
    },
  },
  validation: {
    strict: {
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
    lenient: { message: 'string or object', maxSize: 'count', accept: 'list' },
  },
  message: { lenient: Object.fromEntries(issueCodes().map((code) => [code, 'string'])) },
  ui: {
    strict: {
      exclude: 'boolean',
      presentation: 'string',
      group: 'string',
      width: 'string',
      placeholder: 'string',
    },
    lenient: { step: 'string' },
  },
  db: {
    strict: {
      unique: 'boolean or object',
      index: 'boolean',
      persistence: '"reference" or "embed"',
      foreignKeyField: 'string',
    },
    lenient: {
      onDelete: '"restrict" or "cascade" or "clear"',
      sequence: 'boolean or object',
      column: 'string',
      renamedFrom: 'string or list',
    },
  },
  traits: { lenient: { secret: 'boolean', caseInsensitive: 'boolean' } },
  codecs: { lenient: { stored: 'object', json: 'object' } },
  schemaDb: {
    lenient: {
      indexes: 'list',
      timestamps: 'boolean',
      inheritance: 'string',
      renamedFrom: 'string or list',
      table: 'string',
      external: 'boolean',
      softDelete: 'boolean',
      history: 'boolean',
    },
  },
  schemaIndex: { lenient: { fields: 'list', unique: 'boolean' } },
} satisfies Record<string, Vocabulary>;

export const DB_OPTIONS = Object.keys(VOCABULARIES.schemaDb.lenient).map((key) => `db.${key}`);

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

function reportUnknown(
  key: string,
  value: unknown,
  place: string,
  vocabulary: Vocabulary,
  prefix: string,
): void {
  const [strict, lenient] = [Object.keys(vocabulary.strict ?? {}), Object.keys(vocabulary.lenient ?? {})];
  const misplaced =
    (prefix === '' || prefix === 'validation.') && (getOwn(MISPLACED, key) as string | undefined);
  const similar = nearest(key, strict, slipsAllowed);
  const meant = misplaced || (similar && prefix + similar);
  if (meant) refuseDefinition(place, `"${prefix}${key}" is not a property. Did you mean "${meant}"?`);
  if (prefix === '' && RESERVED.includes(key))
    refuseDefinition(place, `"${key}" cannot be a property. To nest fields, use compile({ … }) as the type.`);

  // A plugin owns any other property of a field, and any other object within a namespace.
  const isPlugins = (prefix === '' || isPlainObject(value)) && !nearest(key, lenient, slipsAllowed);
  if (!isPlugins && value !== undefined)
    warnOnce(place, `"${prefix}${key}" has no effect.${hintFor(key, [...strict, ...lenient])}`);
}

/** Refuses or warns of the properties that are unknown or hold the wrong kind of value, in namespaces too. */
export function checkProps(
  props: DataRecord,
  place: string,
  namespace: keyof typeof VOCABULARIES = 'field',
  prefix = '',
): void {
  const vocabulary: Vocabulary = VOCABULARIES[namespace];
  const { strict = {}, lenient = {} } = vocabulary;
  for (const key of Object.keys(props)) {
    const value = props[key];
    const isStrict = Object.hasOwn(strict, key);
    const kinds = getOwn(isStrict ? strict : lenient, key) as string | undefined;
    if (kinds === undefined) reportUnknown(key, value, place, vocabulary, prefix);
    if (!kinds || value === undefined) continue;
    const isRightKind =
      (kinds !== 'object' && kinds === typeof value) ||
      kinds.split(' or ').some((kind) => isKind(value, kind));
    if (!isRightKind) {
      const report = isStrict ? refuseDefinition : warnOnce;
      report(place, `"${prefix}${key}" must be: ${kinds.replace('count', 'a whole number, 0 or more')}.`);
    } else if (typeof value === 'object' && Object.hasOwn(VOCABULARIES, key)) {
      checkProps(value as DataRecord, place, key as keyof typeof VOCABULARIES, `${prefix}${key}.`);
    }
  }
}
