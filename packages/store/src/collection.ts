import type { Schema } from 'omnischema';
import type { BatchOptions, Collection, FindOptions } from './contract.js';
import type { Row } from './driver.js';
import type { Engine } from './engine.js';
import { checkOptions, type Method } from './options.js';
import { populate, readPopulate } from './query/populate.js';
import { readFilter, readQuery } from './query/query.js';
import { readId } from './records/ids.js';
import { refuse } from './refusals.js';
import { type Scope, Source } from './source.js';
import { createAll, type Inputs } from './write/create.js';
import { removeRecord } from './write/remove.js';
import { updateRecord } from './write/update.js';

async function read(
  source: Source,
  options: FindOptions<string>,
  fetch: () => Promise<Row[]> | Row[],
): Promise<Row[]> {
  const links = readPopulate(source, options.populate);
  const records = source.present(await fetch());
  if (links.length > 0) await populate(source, records, links);
  return records;
}

export function createCollection(engine: Engine, scope: Scope, schema: Schema): Collection {
  let source = new Source(engine, scope, schema);
  let { tables } = engine;

  function run<Result>(method: Method, options: unknown, operation: () => Promise<Result>): Promise<Result> {
    return engine.run(() => {
      checkOptions(method, options);
      if (tables !== engine.tables) [source, tables] = [source.related(schema), engine.tables];
      return operation();
    });
  }

  async function create(
    inputs: readonly unknown[],
    placeOf: Inputs['placeOf'],
    options?: BatchOptions,
  ): Promise<Row[]> {
    const [records] = await createAll(engine, [{ source, inputs, placeOf }], {
      translate: options?.translate ?? source.schema.options.translate,
      dryRun: options?.dryRun,
    });
    return records as Row[];
  }

  return {
    schema,

    create: (input, options) =>
      run('create', options, async () => (await create([input], () => [], options))[0] as Row),

    createMany: (inputs, options) =>
      run('createMany', options, async () => {
        if (!Array.isArray(inputs)) refuse([], 'type', 'createMany takes a list of records.');
        return create(inputs, (index) => [index], options);
      }),

    get: (given, options = {}) =>
      run('get', options, async () => {
        const id = readId(source.schema, given);
        const [record] = await read(source, options, () => (id === undefined ? [] : source.rowsWithId(id)));
        return record ?? null;
      }),

    find: (options = {}) =>
      run('find', options, async () => {
        const query = readQuery(source, options);
        return read(source, options, () => (query ? engine.driver.find(source.table, query) : []));
      }),

    count: (options = {}) =>
      run('count', options, async () => {
        const filter = readFilter(source, options);
        return filter ? engine.driver.count(source.table, filter) : 0;
      }),

    update: (id, patch, options = {}) =>
      run('update', options, () => updateRecord(source, readId(source.schema, id), patch, options)),

    remove: (id, options = {}) =>
      run('remove', options, () => removeRecord(source, readId(source.schema, id), options)),
  } as Collection;
}
