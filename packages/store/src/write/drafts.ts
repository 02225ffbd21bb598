import {
  createIssue,
  type DataRecord,
  type Field,
  getOwn,
  type Issue,
  type ParseOptions,
  type ParseResult,
  type Schema,
  setOwn,
  type Translate,
} from 'omnischema';
import { readId } from 'omnischema/conditions';
import { cached, foreignKeyOf } from 'omnischema/fields';
import type { Scope } from '../context.js';
import type { Row } from '../driver.js';
import { generateHexId, generateId } from '../records/ids.js';
import { hashPassword } from '../records/passwords.js';
import { hasReferences, reduceToIds } from '../records/references.js';
import { hashSecrets, hasSecrets } from '../records/secrets.js';
import type { Source } from '../source.js';
import { type Sequence, sequencesOf } from '../tables/sequences.js';
import { firstNumberOf, lacksNumber, nameOf } from './numbering.js';

const MAX_ID_LENGTH = 255;

export type MadeHashes = Map<string, string | Promise<string>>;

const refusal = (...issues: Issue[]): ParseResult<never> => ({ success: false, issues });

/** Where only a subtype has a field of the scope, a record of another kind would be written and never found. */
const isConfinable = (kind: Schema, stamps: Scope): boolean => stamps.every(([name]) => kind.getField(name));

/** Turns input into valid rows for one source. What is the same for each row is worked out once. */
export class Drafts {
  readonly source: Source;
  readonly translate: Translate | undefined;
  readonly hasSecrets: boolean;
  readonly hasSequences: boolean;
  /** Some new record is still to be numbered. */
  hasLeftNumbersOut = false;
  readonly #hasReferences: boolean;
  readonly #foreignKeys: readonly Field[];
  /** The store adds keys to the input before it is parsed. */
  readonly #stamps: boolean;
  readonly #now = Date.now();

  constructor(source: Source, translate: Translate | undefined) {
    const { schema, kinds, table, stamps } = source;
    this.source = source;
    this.translate = translate;
    this.hasSecrets = hasSecrets(schema);
    this.hasSequences = kinds.some((kind) => sequencesOf(kind).length > 0);
    this.#hasReferences = hasReferences(schema);
    this.#foreignKeys = kinds.flatMap(({ fields }) => fields.filter(foreignKeyOf));
    this.#stamps =
      stamps.length + this.#foreignKeys.length > 0 ||
      table.isFamily ||
      this.hasSequences ||
      schema.db.timestamps === true ||
      table.deletedPath !== undefined ||
      schema.getField('id') !== undefined;
  }

  /** The `hashes` pass as they are. Every other secret is checked. */
  options(hashes: readonly string[]): ParseOptions | undefined {
    if (!this.hasSecrets && !this.translate) return undefined;
    return { translate: this.translate, storedPasswords: hashes };
  }

  /** A copy of a record or patch with the scope's values, and without the fields that are not stored. */
  stamped(kind: Schema, given: object): DataRecord {
    const copy: DataRecord = { ...given };
    for (const field of this.#foreignKeys) if (kind.getField(field.name) === field) delete copy[field.name];
    this.#confine(kind, copy);
    return copy;
  }

  /** A new row, without the numbers that it is still to draw. With `keepsTimes`, timestamps in the input stand. */
  created(input: unknown, hashes: readonly string[], keepsTimes: boolean): ParseResult<DataRecord> {
    const { schema, table, stamps } = this.source;
    if (!this.#stamps || Object.prototype.toString.call(input) !== '[object Object]') {
      return this.finished(schema.safeParse(input, this.options(hashes)), 1);
    }
    const kind = this.source.kindOf(input as object);
    if (!kind || !isConfinable(kind, stamps)) return refusal(this.#wrongKind());
    const record = this.stamped(kind, input as object);
    if (table.isFamily) record._type = kind.collectionName;
    if (kind.getField('id')) record.id ??= generateId(kind);
    for (const name of kind.db.timestamps ? ['createdAt', 'updatedAt'] : []) {
      if (!keepsTimes || (getOwn(record, name) ?? null) === null) record[name] = new Date(this.#now);
    }
    if (table.deletedPath && !keepsTimes) delete record.deletedAt;
    // A record is validated before it draws a number, so a stand-in takes the number's place.
    const unnumbered = sequencesOf(kind).filter(
      (sequence) => lacksNumber(record, sequence) && this.#isDrawn(sequence),
    );
    for (const sequence of unnumbered) setOwn(record, nameOf(sequence), firstNumberOf(sequence));
    const result: ParseResult<DataRecord> = this.finished(schema.safeParse(record, this.options(hashes)), 1);
    for (const sequence of unnumbered) delete result.data?.[nameOf(sequence)];
    this.hasLeftNumbersOut ||= unnumbered.length > 0;
    return result;
  }

  /** The record with a hash in place of each secret that is not among `hashes`. `made` keeps the new ones for reuse. */
  hashed<Record extends DataRecord>(
    record: Record,
    hashes: readonly string[],
    made?: MadeHashes,
  ): Promise<Record> {
    const { schema, engine } = this.source;
    const hash = engine.options.hashPassword ?? hashPassword;
    return hashSecrets(schema, record, hashes, made ? (text) => cached(made, text, () => hash(text)) : hash);
  }

  /** Gives a parsed record its id and version, and reduces its references to ids. */
  finished(parsed: ParseResult<DataRecord>, version: number): ParseResult<Row> {
    if (!parsed.success) return parsed;
    const { schema, table, stamps } = this.source;
    const { data } = parsed;
    const id = this.#idOf(data);
    if (typeof id === 'object') return refusal(id);
    const row: Row = { id, _version: version, ...data };
    row.id = id;
    row._version = version;
    if (!table.isFamily && '_type' in row) delete row._type;
    // A calculation or a condition must not carry the record out of the scope.
    if (stamps.length > 0) this.#confine(schema.kindOf(row), row);
    if (!this.#hasReferences) return { success: true, data: row };
    const issues: Issue[] = [];
    const reduced = reduceToIds(schema, row, issues, this.translate);
    return issues.length > 0 ? { success: false, issues } : { success: true, data: reduced };
  }

  /** Without transactions an Integer id is simply required, unless it asks to be numbered. */
  #isDrawn({ path }: Sequence): boolean {
    return Boolean(path.field.db.sequence) || this.source.engine.driver.transaction !== undefined;
  }

  #confine(kind: Schema, record: DataRecord): void {
    for (const [name, value] of this.source.stamps) if (kind.getField(name)) setOwn(record, name, value);
  }

  #idOf({ id: given }: DataRecord): Row['id'] | Issue {
    const { schema, table } = this.source;
    if (given === undefined && !schema.getField('id')) return generateHexId();
    const id = readId(schema, given);
    const { field } = table.idPath;
    if (id === undefined) return createIssue(field, 'required', ['id'], undefined, this.translate);
    if (typeof id === 'number' || id.length <= MAX_ID_LENGTH) return id;
    return createIssue(field, 'max', ['id'], { max: MAX_ID_LENGTH, unit: 'characters' }, this.translate);
  }

  #wrongKind(): Issue {
    const { kinds, stamps } = this.source;
    const options = kinds.filter((kind) => isConfinable(kind, stamps)).map((kind) => kind.collectionName);
    return createIssue({ name: '_type', label: 'Kind' }, 'enum', ['_type'], { options }, this.translate);
  }
}
