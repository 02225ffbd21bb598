import { isPlainObject, type PathKey, type StoredFile } from 'omnischema';
import type { Engine } from '../engine.js';
import { scan } from '../query/scan.js';
import { refuse } from '../support/refusals.js';
import type { Inputs } from '../write/create.js';
import { isStaged } from './keys.js';
import { filesIn, hasFiles } from './values.js';

const refuseShared = (path: PathKey[]): never =>
  refuse(path, 'unique', 'Another record holds this file. To copy it, upload it again from openFile.');

/** The keys of a data set stand. If two records held one, the first to give it up would delete the other's file. */
export async function refuseSharedFiles(engine: Engine, groups: readonly Inputs[]): Promise<void> {
  const places = new Map<string, PathKey[]>();
  for (const { source, inputs, issuePathOf } of groups) {
    for (const [index, input] of hasFiles(source.schema) ? inputs.entries() : []) {
      const found = isPlainObject(input) ? filesIn(source.schema, input) : [];
      for (const [key, path] of new Map(found.map((each) => [(each.file as StoredFile).key, each.path]))) {
        if (typeof key !== 'string' || isStaged(key)) continue;
        const place = [...issuePathOf(index), ...path];
        if (places.has(key)) refuseShared(place);
        places.set(key, place);
      }
    }
  }
  if (places.size === 0) return;
  for (const table of engine.tables.filter(({ schema, historyOf }) => !historyOf && hasFiles(schema))) {
    await engine.transactions.read(async () => {
      for await (const rows of scan(engine.session, table)) {
        for (const { file } of rows.flatMap((row) => filesIn(table.schema, row))) {
          const place = places.get((file as StoredFile).key);
          if (place) refuseShared(place);
        }
      }
    });
  }
}
