import type { Index, Table } from 'omnischema/store';
import type { Comparison } from './comparison.js';
import type { TablePlan } from './plan.js';
import type { RecordChange } from './record-change.js';

const pathsOf = ({ paths }: Index): string[] => paths.map(({ keys }) => keys.join('.'));

/** The name of an index in steps and violations, such as `Pages.site+slug`. */
export function indexName(table: Table, index: Index): string {
  return `${table.name}.${pathsOf(index).join('+')}`;
}

/** Which records it applies to. */
function coverageOf({ kinds, unless }: Index): string {
  return JSON.stringify([kinds?.toSorted(), unless?.keys]);
}

/** Notes the indexes that come and go, and gives the unique ones that existing records might break. */
export function compareIndexes(
  before: Table,
  after: Table,
  records: readonly RecordChange[],
  comparison: Comparison,
): TablePlan['uniques'] {
  const fields = records.flatMap((change) => change.fields);
  const newName = (name: string): string | undefined =>
    name === 'id' ? name : fields.find((field) => field.before?.name === name)?.after.name;
  const signature = ({ paths, unique }: Index, rename = (name: string): string | undefined => name): string =>
    JSON.stringify([unique, paths.map(({ keys: [first, ...rest] }) => [rename(first as string), ...rest])]);
  const old = new Map(before.indexes.map((index) => [signature(index, newName), index]));
  const describe = (index: Index): string =>
    `${index.unique ? 'unique index' : 'index'} on ${after.name} (${pathsOf(index).join(', ')})`;
  const isTransformed = records.some(({ transform }) => transform);

  const uniques = after.indexes.filter((index) => {
    const previous = old.get(signature(index));
    old.delete(signature(index));
    const isNew = !previous || coverageOf(previous) !== coverageOf(index);
    // An older store would not keep a unique index that its engine leaves to it.
    const isHarmless =
      !index.unique ||
      index.paths.some(({ keys }) => fields.some((field) => !field.before && field.after.name === keys[0]));
    if (isNew)
      comparison[isHarmless ? 'noteAddition' : 'note'](
        'index',
        indexName(after, index),
        `Add the ${describe(index)}`,
      );
    const isTouched = index.paths.some(({ keys }) =>
      fields.some(({ after: { name }, carry }) => carry && name === keys[0]),
    );
    return index.unique && (isNew || isTouched || isTransformed);
  });
  for (const index of old.values()) {
    if (index.paths.every(({ keys }) => newName(keys[0] as string) !== undefined))
      comparison.note('index', indexName(after, index), `Drop the ${describe(index)}`);
  }
  return uniques.map((index) => ({ ...index, name: indexName(after, index) }));
}
