import isEqual from 'lodash/isEqual.js';
import { type DataRecord, isPlainObject, setOwn, ValidationError } from 'omnischema';
import { among, type Path, readOperand, toStoredForm } from 'omnischema/conditions';
import type { WriteOptions } from '../contract.js';
import type { Filter, Row } from '../driver.js';
import { comparablePath } from '../query/query.js';
import { copyOf } from '../records/copy.js';
import type { Source } from '../source.js';
import { refuse } from '../support/refusals.js';
import { valuesAt } from '../tables/paths.js';
import { OVERTAKEN, retry } from '../transactions/retry.js';
import { uniqueIndexesOf } from './collisions.js';
import { createAll } from './create.js';
import { updateRecord } from './update.js';

interface UniqueValue {
  readonly path: Path;
  readonly value: unknown;
}

const nameOf = ({ keys }: Path): string => keys.join('.');
const conditionOf = ({ path, value }: UniqueValue): Filter['conditions'][number] =>
  among(path, [toStoredForm(path.field, value)]);

/** Only an index keeps two upserts from both creating the record, so the values must fill one. The scope's count. */
function checkUnique(source: Source, values: readonly UniqueValue[]): void {
  const { table, kinds, stamps, schema } = source;
  const known = new Set([...values.map(({ path }) => nameOf(path)), ...stamps.map(([name]) => name)]);
  const indexes = uniqueIndexesOf(table).filter((index) =>
    kinds.every(({ collectionName }) => index.kinds?.includes(collectionName as string) ?? true),
  );
  if (indexes.some(({ paths }) => paths.every((path) => known.has(nameOf(path))))) return;
  const choices = indexes
    .filter(({ paths }) => paths.every(({ keys }) => source.mayRead(keys[0] as string)))
    .map(({ paths }) => `{ ${paths.map(nameOf).join(', ')} }`)
    .join(' or ');
  refuse(
    ['uniqueValues'],
    'rule',
    `upsert finds a ${schema.label} record by unique values. Give ${choices}.`,
  );
}

function readUniqueValues(source: Source, given: unknown, input: DataRecord): UniqueValue[] {
  if (!isPlainObject(given))
    refuse(['uniqueValues'], 'type', 'Give the unique values as an object, such as { email }.');
  const values = Object.entries(given).map(([name, operand]) => {
    const place = ['uniqueValues', name];
    const path = comparablePath(source, name, place);
    const read = (value: unknown): UniqueValue => ({
      path,
      value: readOperand(path.field, value, place, source.schema.options),
    });
    const unique = read(operand);
    if (unique.value === null || path.isMany)
      refuse(place, 'type', `upsert needs one value for ${path.field.label}.`);
    if (valuesAt(input, path).some((other) => !isEqual(conditionOf(read(other)), conditionOf(unique)))) {
      refuse(
        [...path.keys],
        'rule',
        `The input has another ${path.field.label} than the one that upsert looks for.`,
      );
    }
    return unique;
  });
  checkUnique(source, values);
  return values;
}

function withValues(input: DataRecord, values: readonly UniqueValue[]): DataRecord {
  const record = copyOf(input);
  for (const { path, value } of values.filter((unique) => valuesAt(input, unique.path).length === 0)) {
    const holder = path.keys.slice(0, -1).reduce((outer, key) => {
      if (!Object.hasOwn(outer, key) || !isPlainObject(outer[key])) setOwn(outer, key, {});
      return outer[key] as DataRecord;
    }, record);
    setOwn(holder, path.keys.at(-1) as string, value);
  }
  return record;
}

export function upsert(
  source: Source,
  uniqueValues: unknown,
  input: unknown,
  options: WriteOptions,
): Promise<Row> {
  const { engine, table, schema } = source;
  const { translate = schema.options.translate } = options;
  if (!isPlainObject(input)) refuse([], 'type', 'Give an object of the fields to set.');
  const values = readUniqueValues(source, uniqueValues, input);
  const filter = { conditions: [...values.map(conditionOf), ...source.conditions] };
  const findId = async (): Promise<Row['id'] | undefined> =>
    (await engine.session.find(table, { ...filter, sort: [], limit: 1 }))[0]?.id;

  // As one write, so that upserts that run side by side in a transaction see each other's records.
  return engine.transactions.write(undefined, () =>
    retry(`the ${schema.label} record`, async () => {
      const id = await findId();
      if (id !== undefined)
        return (await updateRecord(source, { id, filter }, input, { translate })) ?? OVERTAKEN;
      try {
        const inputs = [withValues(input, values)];
        return (
          await createAll(engine, [{ source, inputs, issuePathOf: () => [] }], { translate })
        ).flat()[0] as Row;
      } catch (error) {
        const isTaken =
          error instanceof ValidationError && error.issues.some(({ code }) => code === 'unique');
        if (isTaken && (await findId()) !== undefined) return OVERTAKEN;
        throw error;
      }
    }),
  );
}
