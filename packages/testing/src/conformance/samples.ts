import type { DataRecord, Field, Schema } from 'omnischema';
import type { Dataset } from 'omnischema/store';

export interface Samples {
  readonly records: readonly DataRecord[];
  readonly related: Dataset;
}

const SAMPLE_COUNT = 3;

/** A field and all that can be reached from it, each once. */
export function reachFrom(start: Field): Field[] {
  const found = new Set([start]);
  for (const field of found) {
    if (field.kind === 'scalar' || field.db.foreignKeyField !== undefined) continue;
    const inner =
      field.kind === 'object'
        ? field.schema.fields
        : field.kind === 'list' || field.kind === 'map'
          ? [field.item]
          : field.members;
    for (const next of inner) found.add(next);
  }
  return [...found];
}

export const isReference = (field: Field): boolean => field.kind === 'object' && field.isReference;

/** Good records, and one record of each schema that they refer to. Only this needs Faker. */
export async function mockSamples(schema: Schema, seed: number | string): Promise<Samples> {
  const { mockDataset, mockMany } = await import('omnischema/faker');
  const targets = [
    ...new Set(
      reachFrom(schema.root)
        .filter(isReference)
        .map(({ type }) => type as Schema),
    ),
  ];
  if (targets.length === 0 || schema.collectionName === undefined) {
    return { records: mockMany(schema, SAMPLE_COUNT, { seed }), related: {} };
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
    return schema.getField('id') ? { id, ...fields } : fields;
  });
  return { records, related };
}
