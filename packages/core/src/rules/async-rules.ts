import type { Field } from '../fields/field.js';
import { childField } from '../fields/tree.js';
import type { InferInput } from '../inference/schemas.js';
import { refuseDefinition, ValidationError } from '../issues/errors.js';
import type { Issue, ParseResult, PathKey } from '../issues/issue.js';
import { createIssue } from '../issues/problem.js';
import type { ParseOptions } from '../runtime/options.js';
import type { StandardProps, StandardResult } from '../runtime/standard.js';
import { Schema } from '../schema/schema.js';
import { MAX_ISSUES } from '../support/limits.js';
import { type DataRecord, getOwn, isRecord } from '../support/objects.js';
import { suggest } from '../support/words.js';

export interface AsyncRuleContext<Data = DataRecord> {
  /** The parsed record, as far as its fields have passed. */
  readonly record: Partial<Data>;
  /** Aborted once the answer is no longer wanted. */
  readonly signal: AbortSignal;
}

/** Gives `true`, or else the message. */
export type AsyncRule<Value = unknown, Data = DataRecord> = {
  check(value: Value, context: AsyncRuleContext<Data>): boolean | string | PromiseLike<boolean | string>;
}['check'];

/** Rules by the name of a field, or by a dotted path. `lines.*.sku` and `lines.sku` are for every row. */
export type AsyncRules<Data = DataRecord> = {
  readonly [Key in keyof Data]?: AsyncRule<NonNullable<Data[Key]>, Data>;
} & { readonly [path: `${string}.${string}`]: AsyncRule<unknown, Data> | undefined };

export interface AsyncParseOptions extends ParseOptions {
  /** Aborts the rules, and rejects the call with its reason. */
  readonly signal?: AbortSignal | undefined;
}

/** A schema with async rules. It has no synchronous methods, so that nothing can skip those by accident. */
export interface AsyncSchema<Output = DataRecord, Input = unknown> {
  readonly safeParseAsync: (input: unknown, options?: AsyncParseOptions) => Promise<ParseResult<Output>>;
  readonly parseAsync: (input: unknown, options?: AsyncParseOptions) => Promise<Output>;
  readonly '~standard': Omit<StandardProps<Input, Output>, 'validate'> & {
    readonly validate: (value: unknown) => Promise<StandardResult<Output>>;
  };
}

interface Target {
  readonly field: Field;
  readonly value: unknown;
  readonly path: PathKey[];
}

const holdsRows = ({ kind }: Field): boolean => kind === 'list' || kind === 'map';

/** True if a rule's key stands for every row here: it is `*`, or it names a field of the rows. */
const entersRows = (field: Field, key: string): boolean =>
  holdsRows(field) && (key === '*' || !childField(field, key));

function leadsToField(field: Field, [key, ...rest]: readonly string[]): boolean {
  if (key === undefined) return true;
  if (entersRows(field, key)) return leadsToField(field.item as Field, key === '*' ? rest : [key, ...rest]);
  const holders = field.kind === 'object' ? [field, ...field.schema.kinds.map(({ root }) => root)] : [field];
  return holders
    .flatMap((holder) => childField(holder, key) ?? [])
    .some((inner) => leadsToField(inner, rest));
}

function valuesAt(target: Target, [key, ...rest]: readonly string[]): Target[] {
  const { field, value, path } = target;
  if (value === undefined || value === null) return [];
  if (key === undefined) return [target];
  const isEach = entersRows(field, key);
  return (isEach ? Object.keys(value) : [key]).flatMap((name) => {
    const inner = childField(field, name, value);
    const step = Array.isArray(value) ? Number(name) : name;
    const next = inner && {
      field: inner,
      value: getOwn(Object(value) as object, name),
      path: [...path, step],
    };
    return next ? valuesAt(next, isEach && key !== '*' ? [key, ...rest] : rest) : [];
  });
}

/** The parsed values of the fields that have no issue, so that one call finds all that is wrong. */
function passedPart(
  schema: Schema,
  input: unknown,
  issues: readonly Issue[],
  options: ParseOptions,
): unknown {
  if (!isRecord(input) || issues.some(({ path }) => path.length === 0)) return undefined;
  const kind = schema.kindOf(input);
  const refused = new Set(issues.map(({ path }) => String(path[0])));
  const rest = kind.omit(kind.getFieldList().filter((name) => refused.has(name)));
  const given = Object.fromEntries(Object.entries(input).filter(([key]) => !refused.has(key)));
  return rest.safeParse(given, options).data;
}

/** Settles as `work` does, or at once when the signal is aborted, as a rule may pay no heed to it. */
function unlessAborted<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason as Error));
    work.then(resolve, reject);
  });
}

/**
 * Adds rules that need time, such as a question to a server. Each runs only on a value that has passed every other
 * check, and all run at once. If one throws, the others are aborted and the call rejects.
 *
 * @example
 * const SignUp = withAsyncRules(User, { email: async (email) => (await isFree(email)) || 'That address is taken.' });
 * await SignUp.safeParseAsync({ email: 'ada@example.com' });
 */
export function withAsyncRules<Given extends Schema<unknown>>(
  schema: Given,
  rules: NoInfer<AsyncRules<Given['~output']>>,
): AsyncSchema<Given['~output'], InferInput<Given>>;
export function withAsyncRules(schema: Schema, rules: object): AsyncSchema {
  if (!(schema instanceof Schema) || !isRecord(rules))
    refuseDefinition('withAsyncRules', 'it takes a schema, and rules by field.');
  const table = Object.entries(rules).filter(([, rule]) => rule !== undefined) as [string, AsyncRule][];
  for (const [path, rule] of table) {
    if (!leadsToField(schema.root, path.split('.')))
      refuseDefinition(
        schema.label,
        `an async rule names "${path}", which is not a field.${suggest(path, schema.getFieldList())}`,
      );
    if (typeof rule !== 'function')
      refuseDefinition(schema.label, `the async rule for "${path}" must be a function.`);
  }

  async function check(record: DataRecord, signal: AbortSignal, options: ParseOptions): Promise<Issue[]> {
    const { translate = schema.options.translate } = options;
    const answers = table.flatMap(([name, rule]) =>
      valuesAt({ field: schema.root, value: record, path: [] }, name.split('.')).map(
        async ({ field, value, path }) => {
          const answer = await rule(value, { record, signal });
          const details = typeof answer === 'string' && answer !== '' ? { message: answer } : undefined;
          return answer === true ? [] : [createIssue(field, 'rule', path, details, translate)];
        },
      ),
    );
    return (await Promise.all(answers)).flat();
  }

  const safeParseAsync: AsyncSchema['safeParseAsync'] = async (input, { signal, ...options } = {}) => {
    signal?.throwIfAborted();
    const result = schema.safeParse(input, options);
    const record = result.success ? result.data : passedPart(schema, input, result.issues, options);
    const controller = new AbortController();
    const abort = (): void => controller.abort(signal?.reason);
    signal?.addEventListener('abort', abort);
    try {
      const late = await unlessAborted(
        check(record as DataRecord, controller.signal, options),
        controller.signal,
      );
      const issues = [...(result.issues ?? []), ...late].slice(0, MAX_ISSUES);
      return late.length === 0 ? result : { success: false, issues };
    } catch (error) {
      abort();
      throw error;
    } finally {
      signal?.removeEventListener('abort', abort);
    }
  };

  return {
    safeParseAsync,
    async parseAsync(input, options) {
      const result = await safeParseAsync(input, options);
      if (result.success) return result.data;
      throw new ValidationError(result.issues);
    },
    '~standard': {
      version: 1,
      vendor: 'omnischema',
      async validate(value) {
        const result = await safeParseAsync(value);
        return result.success ? { value: result.data } : { issues: result.issues };
      },
    },
  };
}
