import type { Description, Schema as JoiSchema } from 'joi';
import {
  type DataRecord,
  type Field,
  type ParseOptions,
  type Parser,
  type ParseResult,
  type UnknownKeys,
} from 'omnischema';
import { memoize } from 'omnischema/fields';
import { Joi } from '#peer/joi';
import { type Helpers, type ObjectTerms, type Outcome, runSchema } from './internals.js';
import { toReports } from './reports.js';
import { applyDefinedSchemas } from './type-rules.js';

/** What a Joi schema was made from. `concat` can give a schema several. */
export interface Source {
  readonly field: Field;
  readonly parser: Parser;
  /** The schemas that an object's keys had at first. Any other was added or changed through Joi. */
  readonly keys: ReadonlyMap<string, JoiSchema>;
  readonly describe: () => Partial<Description>;
}

/** What has been done to an object schema through Joi, which Joi itself must therefore check. */
interface Additions {
  readonly renaming: JoiSchema | undefined;
  readonly checks: JoiSchema;
}

export function sourcesOf(schema: JoiSchema): readonly Source[] {
  return (schema.$_terms._sources as Source[] | null | undefined) ?? [];
}

function unknownKeys({ schema, prefs: { stripUnknown, allowUnknown } }: Helpers): UnknownKeys | undefined {
  const flag: unknown = schema.$_getFlag('unknown');
  if (flag !== undefined) return flag ? 'keep' : 'reject';
  if (typeof stripUnknown === 'object' ? stripUnknown.objects : stripUnknown) return 'strip';
  return allowUnknown ? 'keep' : undefined;
}

function parseOptions(helpers: Helpers): ParseOptions {
  return { convert: helpers.prefs.convert || undefined, unknown: unknownKeys(helpers) };
}

function outcomeOf(
  result: ParseResult<unknown>,
  { field }: Source,
  input: unknown,
  helpers: Helpers,
): Outcome {
  if (result.success) return applyDefinedSchemas(field, result.data, helpers);
  return { value: input, errors: toReports(result.issues, helpers) };
}

function bareObject(terms: Partial<ObjectTerms>): JoiSchema {
  const schema = Joi.object().unknown();
  Object.assign(schema.$_terms, terms);
  return schema;
}

const additionsTo = memoize((schema: JoiSchema): Additions | undefined => {
  const { keys, patterns, renames, dependencies } = schema.$_terms as ObjectTerms;
  const sources = sourcesOf(schema);
  const changed = (keys ?? []).filter(
    ({ key, schema: child }) => !sources.some((source) => source.keys.get(key) === child),
  );
  if (changed.length === 0 && sources.length === 1 && !(patterns ?? renames ?? dependencies))
    return undefined;
  // Listing the other keys keeps patterns off them. Joi would take an inherited `constructor` for data.
  const others = (keys ?? [])
    .filter((child) => !changed.includes(child) && !(child.key in Object.prototype))
    .map(({ key }) => ({ key, schema: Joi.any() }));
  return {
    renaming: renames ? bareObject({ renames }) : undefined,
    checks: bareObject({ keys: [...others, ...changed], patterns, dependencies }),
  };
});

function select(record: DataRecord, keeps: (key: string) => boolean): DataRecord {
  return Object.fromEntries(Object.entries(record).filter(([key]) => keeps(key)));
}

/** The core's outcome for the keys that are still a source's own. The others are handed on as they are. */
export function validateOwnKeys(source: Source, record: DataRecord, helpers: Helpers): Outcome {
  const { keys, patterns } = helpers.schema.$_terms as ObjectTerms;
  const children = new Map(keys?.map(({ key, schema }) => [key, schema]));
  const isAdded = (key: string): boolean =>
    !source.keys.has(key) &&
    (children.has(key) ||
      !!patterns?.some(({ regex, schema }) => regex?.test(key) ?? !schema?.validate(key).error));
  const changed = [...source.keys]
    .filter(([key, first]) => (children.get(key) ?? first) !== first)
    .map(([key]) => key);
  const schema = source.field.kind === 'object' ? source.field.schema : undefined;

  // Changed fields go through the core too if they can, as the record's rules and calculations may need them.
  let result = source.parser.safeParse(
    select(record, (key) => !isAdded(key)),
    parseOptions(helpers),
  );
  const blamesChanged = result.issues?.some(
    ({ code, path }) => code !== 'rule' && changed.includes(String(path[0])),
  );
  if (schema && blamesChanged) {
    const own = select(record, (key) => !isAdded(key) && !changed.includes(key));
    result = schema.omit(changed).with(source.parser.options).safeParse(own, parseOptions(helpers));
  }
  const outcome = outcomeOf(result, source, record, helpers);
  if (outcome.errors?.length) return outcome;

  const dependsOnRecord = (key: string): boolean =>
    !!(schema?.getField(key)?.calculate ?? schema?.getField(key)?.when);
  const isJois = (key: string): boolean =>
    isAdded(key) || (changed.includes(key) && (!!blamesChanged || !dependsOnRecord(key)));
  return {
    value: { ...select(outcome.value as DataRecord, (key) => !isJois(key)), ...select(record, isJois) },
  };
}

const isRecord = (value: unknown): boolean => Object.prototype.toString.call(value) === '[object Object]';

function inTurn(input: unknown, steps: ((value: unknown) => Outcome)[]): Outcome {
  let outcome: Outcome = { value: input };
  for (const step of steps) if (!outcome.errors?.length) outcome = step(outcome.value);
  return outcome;
}

/** The core's verdict and value, followed by whatever has been added to the schema through Joi. */
export function validateByCore(input: unknown, helpers: Helpers): Outcome {
  const { schema, state, prefs } = helpers;
  const sources = sourcesOf(schema);
  const additions = schema.type === 'object' && isRecord(input) ? additionsTo(schema) : undefined;
  if (!additions) {
    const parseBy = (source: Source) => (value: unknown) =>
      outcomeOf(source.parser.safeParse(value, parseOptions(helpers)), source, value, helpers);
    return inTurn(input, sources.map(parseBy));
  }
  const { renaming, checks } = additions;
  return inTurn(input, [
    (value) => (renaming ? runSchema(renaming, value, state, prefs) : { value }),
    ...sources.map((source) => (value: unknown) => validateOwnKeys(source, value as DataRecord, helpers)),
    (value) => runSchema(checks, value, state, prefs),
  ]);
}
