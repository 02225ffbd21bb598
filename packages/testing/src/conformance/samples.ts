import type { DataRecord, Schema } from 'omnischema';
import { createValueMapper, fieldsWithin, isFile, isReference, isStored } from 'omnischema/fields';
import type { Dataset } from 'omnischema/store';

export interface Samples {
  readonly records: readonly DataRecord[];
  readonly related: Dataset;
}

const SAMPLE_COUNT = 3;

const files = createValueMapper(isFile);

/** A mocked file is an upload, which only a store with a storage takes. So samples do without, where they can. */
function withoutFiles(schema: Schema, record: DataRecord): DataRecord {
  const bare = files.map(schema.root, record, () => undefined);
  return bare !== record && schema.is(bare) ? bare : record;
}

/** Good records, and one record of each schema that they refer to. Only this needs Faker. */
export async function mockSamples(schema: Schema, seed: number | string): Promise<Samples> {
  const { mockDataset, mockMany } = await import('omnischema/faker');
  const references = fieldsWithin(schema.root, isStored).filter(isReference).filter(isStored);
  const targets = [...new Set(references.map((field) => field.schema))];
  if (targets.length === 0 || schema.collectionName === undefined) {
    return {
      records: mockMany(schema, SAMPLE_COUNT, { seed }).map((record) => withoutFiles(schema, record)),
      related: {},
    };
  }
  const related = mockDataset(
    targets.map((target) => [target, 1] as const),
    { seed },
  ) as Dataset;
  const idOf = ({ collectionName }: Schema): unknown =>
    (related[collectionName as string]?.[0] as DataRecord | undefined)?.id;
  // A second data set under the same ids gives records that point into the first, even if the schema is a target.
  const entries = [...new Set([...targets, schema])].map(
    (member) => [member, 1, { overrides: targets.includes(member) ? { id: idOf(member) } : {} }] as const,
  );
  const records = Array.from({ length: SAMPLE_COUNT }, (_, index) => {
    const dataset = mockDataset(entries, { seed: `${seed} ${index}` }) as Dataset;
    const [{ id, ...fields }] = dataset[schema.collectionName as string] as [DataRecord];
    return withoutFiles(schema, schema.getField('id') ? { id, ...fields } : fields);
  });
  return { records, related };
}
