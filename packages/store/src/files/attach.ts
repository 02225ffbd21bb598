import {
  type DataRecord,
  DefinitionError,
  type Issue,
  type ParseResult,
  type StoredFile,
  type Translate,
  ValidationError,
} from 'omnischema';
import { isWebFile } from 'omnischema/fields';
import type { Upload } from '../contract.js';
import type { Engine } from '../engine.js';
import type { Source } from '../source.js';
import { storeIssue } from '../support/refusals.js';
import type { FileKeeper } from './keeper.js';
import { isStaged, newKeptKey } from './keys.js';
import { cleanName, type Destination, receive } from './receive.js';
import { type FileInRecord, filesIn, hasFiles, withFiles } from './values.js';

export interface Attaching {
  readonly source: Source;
  readonly translate: Translate | undefined;
  /** The record before this write, whose files may stay. */
  readonly previous?: DataRecord | undefined;
  /** The record comes from a backup, so its keys stand. */
  readonly keepsKeys?: boolean | undefined;
  readonly dryRun?: boolean | undefined;
}

export function keeperOf({ files }: Engine): FileKeeper {
  if (files) return files;
  throw new DefinitionError(
    'This store has nowhere to keep files. Open it with the option "files", such as folderStorage(path) from omnischema/files.',
  );
}

const refuseKey = ({ field, path, translate }: Destination): never => {
  throw new ValidationError([storeIssue(field, 'missingFile', path, translate)]);
};

async function discard(content: AsyncIterable<Uint8Array>): Promise<void> {
  for await (const _ of content);
}

function upload(
  file: Upload,
  key: string,
  destination: Destination,
  { source, dryRun }: Attaching,
): Promise<StoredFile> {
  const keeper = keeperOf(source.engine);
  if (dryRun) return receive(file, key, destination, discard);
  keeper.noteNewFile(key);
  return receive(file, key, destination, (content) => keeper.storage.put(key, content));
}

/** The value has been in a client's hands, so its type and size are taken from the content again. */
async function adopt(
  staged: StoredFile,
  key: string,
  destination: Destination,
  { source, dryRun }: Attaching,
): Promise<StoredFile> {
  const keeper = keeperOf(source.engine);
  const { size, stream } = (await keeper.storage.get(staged.key)) ?? refuseKey(destination);
  const file = await receive(
    { name: staged.name, stream: () => stream },
    key,
    destination,
    async () => {},
    size,
  );
  if (dryRun) return file;
  keeper.noteNewFile(key, staged.key);
  await keeper.storage.copy(staged.key, key);
  return file;
}

/**
 * Stores the new files of valid records, and refuses keys that are not theirs. One instance serves one record, which
 * may pass again after `beforeWrite`.
 */
export class Attachments {
  readonly #attaching: Attaching;
  readonly #own = new Map<string, StoredFile>();
  /** The keys that only unreadable fields hold. `beforeWrite` may move them to a readable one, and the user may not. */
  readonly #hidden = new Set<string>();

  constructor(attaching: Attaching) {
    const { source, previous } = attaching;
    this.#attaching = attaching;
    for (const place of previous ? filesIn(source.schema, previous) : []) {
      const file = place.file as StoredFile;
      if (this.#isReadable(place)) this.#hidden.delete(file.key);
      else if (!this.#own.has(file.key)) this.#hidden.add(file.key);
      this.#own.set(file.key, file);
    }
  }

  /** `validate` sees the record again with its stored files, as rules and calculations may ask for their types. */
  async attach<Record extends DataRecord>(
    parsed: ParseResult<Record>,
    validate: (record: Record) => ParseResult<Record>,
  ): Promise<ParseResult<Record>> {
    const { schema } = this.#attaching.source;
    const found = parsed.success ? filesIn(schema, parsed.data) : [];
    const stored: StoredFile[] = [];
    const issues: Issue[] = [];
    for (const place of found) {
      try {
        const file = await this.#store(place);
        this.#own.set(file.key, file);
        stored.push(file);
      } catch (error) {
        if (!(error instanceof ValidationError)) throw error;
        issues.push(...error.issues);
      }
    }
    this.#hidden.clear();
    if (!parsed.success || found.length === 0) return parsed;
    return issues.length > 0 ? { success: false, issues } : validate(withFiles(schema, parsed.data, stored));
  }

  #isReadable({ path }: FileInRecord): boolean {
    const { source, previous = {} } = this.#attaching;
    return !source.access?.grantFor(previous).unreadable.includes(String(path[0]));
  }

  #store(place: FileInRecord): StoredFile | Promise<StoredFile> {
    const { file, field, path } = place;
    const attaching = this.#attaching;
    const destination = { field, path, translate: attaching.translate };
    const newKey = (): string => newKeptKey(attaching.source.table, String(path[0]));
    if (isWebFile(file)) return upload(file, newKey(), destination, attaching);
    const given = file as StoredFile;
    if (this.#hidden.has(given.key) && this.#isReadable(place) && !field.calculate) refuseKey(destination);
    const own = this.#own.get(given.key);
    if (own) return own.name === given.name ? own : { ...own, name: cleanName(given.name) };
    if (isStaged(given.key)) return adopt(given, newKey(), destination, attaching);
    return attaching.keepsKeys ? given : refuseKey(destination);
  }
}

/** `undefined` for a schema that can hold no file, so that its writes cost nothing more. */
export function attachmentsFor(attaching: Attaching): Attachments | undefined {
  return hasFiles(attaching.source.schema) ? new Attachments(attaching) : undefined;
}
