import { type DataRecord, isPlainObject, type Schema } from 'omnischema';
import type { AggregateOptions } from 'omnischema/store';
import { leafOf, publicSteps } from '../resources/paths.js';
import { presentScalar } from '../resources/present.js';
import { readJsonParameter, refuseQuery } from '../resources/query.js';
import type { RequestContext } from '../resources/request-context.js';

type Columns = Pick<AggregateOptions, 'by' | 'values'>;

/** No other option may come in here, past the checks of its own parameter. */
function readColumns(parameters: URLSearchParams): Columns {
  const given = readJsonParameter(parameters, '$aggregate');
  if (isPlainObject(given) && Object.keys(given).every((key) => key === 'by' || key === 'values'))
    return given as Columns;
  return refuseQuery('$aggregate', 'type', 'Give a JSON object of "values" and, if you like, "by".');
}

/** The path whose own values a column holds. A count, a sum or an average is a plain number. */
function pathOf({ by, values }: Columns, name: string): string | undefined {
  const key = by && Object.hasOwn(by, name) ? by[name] : undefined;
  if (key) return typeof key === 'string' ? key : key.path;
  const { min, max } = Object(values?.[name]) as { min?: string; max?: string };
  return min ?? max;
}

/** The rows that `$aggregate` asks for, as JSON. */
export async function aggregate(
  context: RequestContext,
  schema: Schema,
  parameters: URLSearchParams,
  options: Omit<AggregateOptions, keyof Columns>,
): Promise<DataRecord[]> {
  const columns = readColumns(parameters);
  const collection = await context.collection(schema);
  const rows: DataRecord[] = await collection.aggregate({ ...options, ...columns });
  const fields = new Map(
    Object.keys({ ...columns.by, ...columns.values }).map((name) => {
      const path = pathOf(columns, name);
      const field = path === undefined ? undefined : publicSteps(schema, path)?.at(-1)?.[0];
      return [name, field && leafOf(field)];
    }),
  );
  return rows.map((row) =>
    Object.fromEntries(
      Object.entries(row).map(([name, value]) => [name, presentScalar(fields.get(name), value)]),
    ),
  );
}
