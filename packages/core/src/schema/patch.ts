import { deriveField, type Field } from '../fields/field.js';
import { childField } from '../fields/tree.js';
import { ValidationError } from '../issues/errors.js';
import type { ParseResult } from '../issues/issue.js';
import { Problem } from '../issues/problem.js';
import { isRowPatch, parseMember } from '../runtime/list.js';
import { modeOfCall } from '../plan/mode.js';
import type { ParseOptions } from '../runtime/options.js';
import { Run, type Step } from '../runtime/run.js';
import { interpreter } from '../interpret/interpreter.js';
import { planField } from '../plan/field.js';
import { type DataRecord, getOwn, isPlainObject, isRecord, setOwn } from '../support/objects.js';
import { convertedCopy } from './copies.js';
import type { Schema } from './schema.js';

/**
 * Typed text is read here and not in the final parse, which would also trim the values that were stored. Text
 * that cannot be read stays, for the final parse to refuse; only here is it known if that is for being ambiguous.
 */
function readReplacement(field: Field | undefined, given: unknown, run: Run, depth: number): unknown {
  if (!run.options.convert || field === undefined || field.calculate) return given;
  if (field.confirms !== undefined && given === '') return given;
  const reading = new Run(run.options);
  const plan = planField(deriveField(field, { presence: 'partial' }), modeOfCall(run.options));
  const value = interpreter.link<Step>(plan)(given, reading, depth);
  if (reading.issues.length === 0) return value;
  for (const issue of reading.issues)
    if (issue.code === 'ambiguous' || issue.code === 'limit') run.add(issue);
  try {
    return run.isFull ? given : convertedCopy(field, given, false, run.options);
  } catch (error) {
    // The value is too deep to copy, and the final parse refuses it.
    if (error instanceof ValidationError) return given;
    throw error;
  }
}

function mergeRows(
  field: Field | undefined,
  rows: unknown[],
  patch: DataRecord,
  run: Run,
  depth: number,
): unknown[] {
  const merged = [...rows];
  for (const [key, change] of Object.entries(patch)) {
    const index = Number(key);
    const row = field && childField(field, index);
    if (index < rows.length)
      merged[index] = parseMember(mergingInto(row, rows[index]), change, run, depth, index);
    else run.report(new Problem(field ?? { label: 'List' }, 'unknown', { unit: 'items' }), [index]);
  }
  return merged;
}

function mergeKeys(
  field: Field | undefined,
  record: DataRecord,
  patch: DataRecord,
  run: Run,
  depth: number,
): DataRecord {
  const merged = { ...record };
  for (const [key, change] of Object.entries(patch)) {
    if (change === undefined) continue;
    const inner = field && childField(field, key, record);
    const value =
      change === null
        ? undefined
        : parseMember(mergingInto(inner, getOwn(record, key)), change, run, depth, key);
    if (value === undefined && !inner?.nullable) delete merged[key];
    else setOwn(merged, key, value ?? null);
  }
  return merged;
}

/** The step that merges a patch into `current`. */
function mergingInto(field: Field | undefined, current: unknown): Step {
  const isSequence = field?.kind === 'list' || field?.kind === 'tuple';
  // A reference is replaced: merging would mix the fields of two records.
  const isReplaced = isSequence || (field?.kind === 'object' && field.isReference) || field?.kind === 'union';
  return (patch, run, depth) => {
    const patchesRows = isSequence && isRowPatch(patch);
    if (!isPlainObject(patch) || (isReplaced && !patchesRows))
      return readReplacement(field, patch, run, depth);
    if (!run.enter(field ?? { label: 'Value' }, depth)) return undefined;
    return patchesRows
      ? mergeRows(field, Array.isArray(current) ? current : [], patch, run, depth)
      : mergeKeys(field, isRecord(current) ? current : {}, patch, run, depth);
  };
}

export function applyPatch(
  schema: Schema,
  record: unknown,
  patch: unknown,
  options: ParseOptions,
): ParseResult<unknown> {
  const run = new Run(options);
  const merged = mergingInto(schema.root, record)(patch, run, 0);
  if (run.issues.some(({ code }) => code !== 'ambiguous')) return { success: false, issues: run.issues };
  const result = schema.safeParse(merged, { ...options, convert: false });
  if (result.success) return result;
  const ambiguities = new Map(run.issues.map((issue) => [issue.path.join('.'), issue]));
  return {
    success: false,
    issues: result.issues.map((issue) => ambiguities.get(issue.path.join('.')) ?? issue),
  };
}
