import { readRecords, writeRecords } from 'omnischema/tabular';

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

export const results = (schema, source, options) => collect(readRecords(schema, source, options));

/** Each good record as JSON data, and each bad one as "line path: message". */
export async function read(schema, source, options) {
  return (await results(schema, source, options)).flatMap(({ success, data, issues, line }) =>
    success
      ? [schema.toJSONValue(data)]
      : issues.map(({ path, message }) => `${line} ${path.join('.')}: ${message}`),
  );
}

export const write = async (schema, records, options) =>
  (await collect(writeRecords(schema, records, options))).join('');
