import type { Schema } from 'omnischema';
import type { BatchOptions, Collection, FindOptions } from './contract.js';
import type { Row } from './driver.js';
import { checkOptions, type Method } from './options.js';
import { populate, readPopulate } from './query/populate.js';
import { PopulateLoader } from './query/populate-loader.js';
import { readFilter, readQuery } from './query/query.js';
import { readId } from './records/ids.js';
import { type Context, Source } from './source.js';
import { NotFoundError } from './support/errors.js';
import { refuse } from './support/refusals.js';
import { createAll, type Inputs } from './write/create.js';
import { removeMany, updateMany } from './write/many.js';
import { previewRemoval } from './write/removal-preview.js';
import { removeRecord } from './write/remove.js';
import { updateRecord } from './write/update.js';
import { upsert } from './write/upsert.js';

/** Runs an operation in the transaction that it belongs to, and keeps the store open meanwhile. */
export type Runner = <Result>(operation: () => Promise<Result>) => Promise<Result>;

function read(
  source: Source,
  options: FindOptions<string>,
  fetch: () => Promise<Row[]> | Row[],
): Promise<Row[]> {
  const links = readPopulate(source, options.populate);
  const loader = new PopulateLoader(options);
  return source.engine.transactions.read(async () => {
    const records = (await fetch()).map((row) => source.present(row));
    if (links.length > 0) await populate(source, records, links, loader);
    return records;
  });
}

export function createCollection(context: Context, schema: Schema, runner: Runner): Collection {
  const { engine } = context;
  let source = new Source(context, schema);
  let { tables } = engine;

  function run<Options extends object, Result>(
    method: Method,
    options: Options | undefined,
    operation: (options: Partial<Options>) => Promise<Result>,
  ): Promise<Result> {
    return runner(() => {
      checkOptions(method, options);
      if (tables !== engine.tables) [source, tables] = [source.related(schema), engine.tables];
      return operation(options ?? {});
    });
  }

  async function create(
    inputs: readonly unknown[],
    issuePathOf: Inputs['issuePathOf'],
    options: BatchOptions,
  ): Promise<Row[]> {
    const { translate = source.schema.options.translate, dryRun } = options;
    const [records] = await createAll(engine, [{ source, inputs, issuePathOf }], { translate, dryRun });
    return records as Row[];
  }

  return {
    schema,

    create: (input, given) =>
      run('create', given, async (options) => (await create([input], () => [], options))[0] as Row),

    createMany: (inputs, given) =>
      run('createMany', given, async (options) => {
        if (!Array.isArray(inputs)) refuse([], 'type', 'createMany takes a list of records.');
        return create(inputs, (index) => [index], options);
      }),

    get: (wanted, given) =>
      run('get', given, async (options) => {
        const id = readId(source.schema, wanted);
        const [record] = await read(source, options, () => (id === undefined ? [] : source.rowsWithId(id)));
        return record ?? null;
      }),

    find: (given) =>
      run('find', given, async (options) => {
        const query = readQuery(source, options);
        return read(source, options, () => (query ? engine.session.find(source.table, query) : []));
      }),

    count: (given) =>
      run('count', given, async (options) => {
        const filter = readFilter(source, options);
        return filter ? engine.transactions.read(() => engine.session.count(source.table, filter)) : 0;
      }),

    update: (id, patch, given) =>
      run('update', given, async ({ version, translate }) => {
        const updated = await updateRecord(source, { id: readId(source.schema, id), version }, patch, {
          translate,
        });
        if (updated) return updated;
        throw new NotFoundError(`${source.schema.label} has no record with this id.`);
      }),

    remove: (id, given) =>
      run('remove', given, ({ version, approve }) =>
        removeRecord(source, { id: readId(source.schema, id), version }, approve),
      ),

    previewRemoval: (ids) =>
      run('remove', undefined, () => {
        if (!Array.isArray(ids)) refuse([], 'type', 'previewRemoval takes a list of ids.');
        const known = ids.flatMap((id) => readId(source.schema, id) ?? []);
        return engine.transactions.read(() => previewRemoval(source, known));
      }),

    upsert: (uniqueValues, input, given) =>
      run('upsert', given, (options) => upsert(source, uniqueValues, input, options)),

    updateMany: (selection, patch, given) =>
      run('updateMany', given, (options) => updateMany(source, selection, patch, options)),

    removeMany: (selection, given) => run('removeMany', given, () => removeMany(source, selection)),
  } as Collection;
}
