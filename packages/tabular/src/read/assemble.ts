import groupBy from 'lodash/groupBy.js';
import { type DataRecord, type Field, isPlainObject, type PathKey, setOwn } from 'omnischema';
import type { Target } from './paths.js';

/** Builds a value from the values of a row's cells, or `undefined` if all of its cells are blank. */
export type Assembler = (values: readonly unknown[]) => unknown;

/** The value of a cell that only says that its group is there. */
export const EMPTY_GROUP = Symbol('empty group');

interface Column {
  readonly target: Target;
  readonly index: number;
}

const groupByKey = (columns: readonly Column[], depth: number): Record<PathKey, Column[]> =>
  groupBy(columns, ({ target }) => target.path[depth]);

function sequenceAssembler(field: Field, columns: readonly Column[], depth: number): Assembler {
  const groups = groupByKey(columns, depth);
  const positions =
    field.kind === 'tuple'
      ? [...field.members.keys()]
      : Object.keys(groups).sort((a, b) => Number(a) - Number(b));
  const items = positions.map((position) => assemblerAt(groups[position] ?? [], depth + 1));
  return (values) => {
    const all = items.map((item) => item(values));
    const filled = all.filter((item) => item !== undefined);
    if (filled.length === 0) return undefined;
    return field.kind === 'tuple' ? all : filled;
  };
}

function recordAssembler(field: Field, columns: readonly Column[], depth: number): Assembler {
  const members = Object.entries(groupByKey(columns, depth)).map(([key, group]) => ({
    key,
    isSpecial: key in Object.prototype,
    index: group[0]?.target.path.length === depth + 1 ? group[0].index : -1,
    assemble: assemblerAt(group, depth + 1),
  }));
  // A group that must be there reports what it lacks; a list's row, a conditional or an optional one disappears.
  const isSure = field.isRequired && !field.when && field.default === undefined && depth === 1;
  return (values) => {
    let record: DataRecord | undefined;
    for (const { key, isSpecial, index, assemble } of members) {
      const value = index === -1 ? assemble(values) : values[index];
      if (value === undefined) continue;
      record ??= {};
      if (value === EMPTY_GROUP) continue;
      if (isSpecial) setOwn(record, key, value);
      else record[key] = value;
    }
    return record ?? (isSure ? {} : undefined);
  };
}

function assemblerAt(columns: readonly Column[], depth: number): Assembler {
  const [first] = columns;
  if (first === undefined) return () => undefined;
  const field = first.target.steps[depth];
  if (field === undefined) return (values) => values[first.index];
  const isSequence = field.kind === 'list' || field.kind === 'tuple';
  return (isSequence ? sequenceAssembler : recordAssembler)(field, columns, depth);
}

/** Blank rows of a list close up, so it makes no difference whether the header counts from 0 or from 1. */
export function createAssembler(targets: readonly (Target | undefined)[]): Assembler {
  const columns = targets.flatMap((target, index) => (target?.path.length ? { target, index } : []));
  const assemble = assemblerAt(columns, 0);
  const restIndex = targets.findIndex((target) => target?.path.length === 0);
  if (restIndex === -1) return (values) => assemble(values) ?? {};
  return (values) => {
    const rest = values[restIndex];
    const isReadable = rest === undefined || isPlainObject(rest);
    return isReadable ? { ...rest, ...(assemble(values) as DataRecord | undefined) } : rest;
  };
}
