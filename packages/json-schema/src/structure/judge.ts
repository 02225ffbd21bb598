import { createIssue, type Field, type Judge, type ParseOptions, type ParseResult } from 'omnischema';
import { DEFAULT_MAX_DEPTH } from 'omnischema/fields';
import type { Node } from '../read/node.js';
import { evaluate } from '../validate/evaluate.js';
import type { Validator } from '../validate/program.js';
import { Report } from '../validate/report.js';
import { copyValue, TOO_DEEP } from '../values.js';
import { fastestValidator, interpretedValidator } from '../validate/validator.js';
import { Finisher } from './finish.js';
import { Preparer } from './prepare.js';
import type { Structure } from './structure.js';
import { blamesHash, isStoredRecord } from './stored.js';
import { toIssues } from './wording.js';

/** What any schema of an import has. Most have neither, and are spared the work. */
export interface Features {
  /** A default or a date, so that a result may differ from its input. */
  readonly finishes: boolean;
  readonly hasPasswords: boolean;
}

/** What a judge rules on. */
export interface JudgeSource {
  readonly node: Node;
  readonly structure: Structure;
  /** The field that issues take their labels from. */
  readonly field: () => Field;
  readonly features: Features;
  /** The keys that a store adds to a record of this schema. */
  readonly storedKeys?: readonly string[];
  /** Most judges of inner fields see a value or two, for which generating code would not pay. */
  readonly isInner?: boolean;
}

const INNER_WARM_UP = 100;
/** A page reports even a caught attempt to generate code as a violation of its policy, so only heavy use tries. */
const PAGE_WARM_UP = 1000;
const PASSED: ParseResult<unknown> = Object.freeze({ success: true, data: undefined });

const sources = new WeakMap<Judge, JudgeSource>();

/** What a judge of ours rules on. */
export function sourceOf(judge: Judge | undefined): JudgeSource | undefined {
  return judge && sources.get(judge);
}

/** V8 and Safari throw a RangeError when the stack runs out, as we do past `maxDepth`; Firefox an InternalError. */
const isTooDeep = (error: unknown): boolean =>
  error === TOO_DEEP || (error instanceof Error && /call stack|too much recursion/i.test(error.message));

const levelsOf = ({ maxDepth = DEFAULT_MAX_DEPTH }: ParseOptions): number => maxDepth;

/** The standard's verdict in the place of the core's parsing. */
export function createJudge(subject: JudgeSource): Judge {
  const { node, structure, field, storedKeys = [] } = subject;
  const { finishes, hasPasswords } = subject.features;
  const interpreted = interpretedValidator(node);
  const refused: ParseResult<unknown> = {
    success: false,
    issues: [createIssue({ label: 'Value' }, 'rule', [])],
  };
  let warmUp = typeof document === 'undefined' ? (subject.isInner ? INNER_WARM_UP : 0) : PAGE_WARM_UP;
  let generated: Validator | undefined;
  const validatorFor = ({ jit }: ParseOptions): Validator =>
    jit === false
      ? interpreted
      : (generated ?? (warmUp-- > 0 ? interpreted : (generated = fastestValidator(node))));

  function finished(valid: unknown, copyAgain: () => unknown, validate: Validator): unknown {
    // A default may clash with what was given, as under `oneOf`. The result must parse again, so it then stays out.
    for (const fillsDefaults of [true, false]) {
      const finisher = new Finisher(fillsDefaults);
      const data = finisher.finish(structure, fillsDefaults ? valid : copyAgain());
      if (!finisher.needsCheck || validate(data, Infinity)) return data;
    }
    return copyAgain();
  }

  function parse(input: unknown, options: ParseOptions, verdictOnly: boolean): ParseResult<unknown> {
    const levels = levelsOf(options);
    const validate = validatorFor(options);
    const isPrepared = options.convert === true || options.unknown === 'strip';
    const preparer = isPrepared ? new Preparer(options) : undefined;
    const prepared = preparer ? preparer.prepare(subject, input, levels) : input;
    const data = copyValue(prepared, levels);
    if (!validate(data, levels)) {
      if (verdictOnly && !hasPasswords) return refused;
      const report = new Report();
      evaluate(node, data, levels, report);
      const mayExcuse = hasPasswords && !report.isFull;
      const faults = mayExcuse
        ? report.faults.filter((fault) => !blamesHash(fault, field(), data, options))
        : report.faults;
      const explained = preparer ? faults.map((fault) => preparer.explain(fault, data)) : faults;
      if (faults.length > 0 || !mayExcuse)
        return { success: false, issues: toIssues(explained, field(), options.translate) };
    }
    const isFinished = verdictOnly || !finishes;
    return {
      success: true,
      data: isFinished ? data : finished(data, () => copyValue(prepared, levels), validate),
    };
  }

  function parseStored(
    record: Record<string, unknown>,
    options: ParseOptions,
    verdictOnly: boolean,
  ): ParseResult<unknown> {
    const part = (isKept: boolean): object =>
      Object.fromEntries(Object.entries(record).filter(([key]) => storedKeys.includes(key) === isKept));
    const result = parse(part(false), options, verdictOnly);
    if (result.success) return { success: true, data: { ...part(true), ...(result.data as object) } };
    const whole = parse(record, options, verdictOnly);
    return whole.success ? whole : result;
  }

  const judge: Judge = (input, options, verdictOnly) => {
    // It is no JSON value, so not even a schema that names no type takes it.
    if (input === undefined)
      return { success: false, issues: [createIssue(field(), 'required', [], undefined, options.translate)] };
    try {
      if (verdictOnly && options.convert !== true && options.unknown !== 'strip') {
        if (validatorFor(options)(input, levelsOf(options))) return PASSED;
        if (!hasPasswords && !isStoredRecord(input, storedKeys)) return refused;
      }
      return isStoredRecord(input, storedKeys)
        ? parseStored(input, options, verdictOnly)
        : parse(input, options, verdictOnly);
    } catch (error) {
      if (!isTooDeep(error)) throw error;
      const params = { maxDepth: levelsOf(options) };
      return { success: false, issues: [createIssue(field(), 'limit', [], params, options.translate)] };
    }
  };
  sources.set(judge, subject);
  return judge;
}
