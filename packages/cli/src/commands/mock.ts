import { mockMany } from 'omnischema/faker';
import { type Format, writeRecords } from 'omnischema/tabular';
import { chooseSchema, loadSchemas } from '../load-schemas.js';
import { Output } from '../output.js';
import { Progress } from '../progress.js';

export interface MockOptions {
  readonly schema?: string;
  readonly count: number;
  readonly seed?: number | string;
  readonly locale?: string;
  readonly format: Format;
}

export async function mock(
  schemasPath: string,
  { schema: name, count, format, ...options }: MockOptions,
): Promise<void> {
  const [, schema] = chooseSchema(await loadSchemas(schemasPath), name);
  const progress = new Progress();
  const overrides = progress.asOverrides('Mocking', count);
  const records = mockMany(schema, count, { ...options, overrides });
  progress.clear();

  const output = new Output(process.stdout);
  for await (const piece of writeRecords(schema, records, { format })) {
    if (output.add(piece)) await output.flush();
  }
  await output.flush();
}
