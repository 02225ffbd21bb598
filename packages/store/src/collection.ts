import type { Schema } from 'omnischema';
import { readId } from 'omnischema/conditions';
import type { Context } from './context.js';
import type { BatchOptions, Collection, CountOptions } from './contract.js';
import type { Row } from './driver.js';
import { discardFile, openFile, stageFile } from './files/methods.js';
import { readHistory } from './history/read.js';
import { checkOptions, type Method } from './options.js';
import { can, permissionsOf, permitted, viewOf } from './policies/permissions.js';
import { createReading } from './query/reading.js';
import type { Source } from './source.js';
import { NotFoundError } from './support/errors.js';
import { refuse } from './support/refusals.js';
import { createAll, type Inputs } from './write/create.js';
import { removeMany, updateMany } from './write/many.js';
import { previewRemoval } from './write/removal-preview.js';
import { purgeRecord, removeRecord } from './write/remove.js';
import { restoreRecord } from './write/restore.js';
import { updateRecord } from './write/update.js';
import { upsert } from './write/upsert.js';

/** Runs an operation in the transaction that it belongs to, and keeps the store open meanwhile. */
export type Runner = <Result>(operation: () => Promise<Result>) => Promise<Result>;

export function createCollection(context: Context, schema: Schema, runner: Runner): Collection {
  const { engine } = context;
  let source = context.sourceOf(schema);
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

  const inspect = <Result>(operation: () => Promise<Result>): Promise<Result> =>
    run('get', undefined, () => engine.transactions.read(operation));

  function sourceFor({ deleted }: Pick<CountOptions, 'deleted'>): Source {
    if (deleted === undefined) return source;
    if (deleted !== 'only' && deleted !== 'include')
      refuse(['deleted'], 'enum', `"deleted" is 'only' or 'include'.`);
    return source.withBin(deleted, ['deleted']);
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

  const reading = createReading((method, given, operation) =>
    run(method, given, (options) => operation(options, sourceFor(options))),
  );

  const methods = {
    schema,
    permissions: permissionsOf(source),

    create: (input, given) =>
      run('create', given, async (options) => (await create([input], () => [], options))[0] as Row),

    createMany: (inputs, given) =>
      run('createMany', given, async (options) => {
        if (!Array.isArray(inputs)) refuse([], 'type', 'createMany takes a list of records.');
        return create(inputs, (index) => [index], options);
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
      run('remove', given, (options) => removeRecord(source, readId(source.schema, id), 'remove', options)),

    restore: (id, given) =>
      run('restore', given, async (options) => {
        const restored = await restoreRecord(source, readId(source.schema, id), options);
        if (restored) return restored;
        throw new NotFoundError(`${source.schema.label} has no removed record with this id.`);
      }),

    purge: (id, given) =>
      run('purge', given, (options) => purgeRecord(source, readId(source.schema, id), options)),

    history: (id) => inspect(() => readHistory(source, readId(source.schema, id))),
    can: (action, record) => inspect(() => can(source, action, record)),
    permitted: (action, ids) => inspect(() => permitted(source, action, ids)),
    view: (name) => viewOf(context.sourceOf(schema), name),

    openFile: (id, path, given) => run('openFile', given, (options) => openFile(source, id, path, options)),
    stageFile: (path, upload, given) =>
      run('stageFile', given, (options) => stageFile(source, path, upload, options)),
    discardFile: (staged) => run('stageFile', undefined, () => discardFile(source, staged)),

    previewRemoval: (ids) =>
      inspect(() => {
        if (!Array.isArray(ids)) refuse([], 'type', 'previewRemoval takes a list of ids.');
        return previewRemoval(
          source,
          ids.flatMap((id) => readId(source.schema, id) ?? []),
        );
      }),

    upsert: (uniqueValues, input, given) =>
      run('upsert', given, (options) => upsert(source, uniqueValues, input, options)),

    updateMany: (selection, patch, given) =>
      run('updateMany', given, (options) => updateMany(source, selection, patch, options)),

    removeMany: (selection, given) =>
      run('removeMany', given, (options) => removeMany(source, selection, options)),
  } as Partial<Collection>;
  // A collection may be made for each request, and a literal with a spread is slow to build.
  return Object.assign(methods, reading) as Partial<Collection> as Collection;
}
