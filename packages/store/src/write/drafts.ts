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
import type { Row } from '../driver.js';
import { generateDeclaredId, generateId, readId } from '../records/ids.js';
import type { Source } from '../source.js';
import { foreignKeyOf } from '../tables/paths.js';
import { hasReferences, reduceToIds } from './references.js';
import { hasPasswords } from './secrets.js';

const MAX_ID_LENGTH = 255;

const refusal = (...issues: Issue[]): ParseResult<never> => ({ success: false, issues });

/** Turns input into valid rows for one source. What is the same for each row is worked out once. */
export class Drafts {
  readonly source: Source;
  readonly translate: Translate | undefined;
  readonly hasPasswords: boolean;
  readonly #hasReferences: boolean;
  readonly #foreignKeys: readonly Field[];
  /** The store adds keys to the input before it is parsed. */
  readonly #stamps: boolean;
  readonly #now = Date.now();

  constructor(source: Source, translate: Translate | undefined) {
    const { schema, kinds, table, stamps } = source;
    this.source = source;
    this.translate = translate;
    this.hasPasswords = hasPasswords(schema);
    this.#hasReferences = hasReferences(schema);
    this.#foreignKeys = kinds.flatMap(({ fields }) => fields.filter(foreignKeyOf));
    this.#stamps =
      stamps.length + this.#foreignKeys.length > 0 ||
      table.isFamily ||
      schema.db.timestamps === true ||
      schema.getField('id') !== undefined;
  }

  /** The `hashes` pass as they are. Every other password is checked. */
  options(hashes: readonly string[]): ParseOptions | undefined {
    if (!this.hasPasswords && !this.translate) return undefined;
    return { translate: this.translate, storedPasswords: hashes };
  }

  /** A copy of a record or patch with the scope's values, and without the fields that are not stored. */
  stamped(kind: Schema, given: object): DataRecord {
    const copy: DataRecord = { ...given };
    for (const field of this.#foreignKeys) if (kind.getField(field.name) === field) delete copy[field.name];
    this.#confine(kind, copy);
    return copy;
  }

  /** A new row. With `keepsTimes`, timestamps in the input stand. */
  created(input: unknown, hashes: readonly string[], keepsTimes: boolean): ParseResult<Row> {
    const { schema, table } = this.source;
    let given = input;
    if (this.#stamps && Object.prototype.toString.call(input) === '[object Object]') {
      const kind = this.source.kindOf(input as object);
      if (!kind) return refusal(this.#wrongKind());
      const record = this.stamped(kind, input as object);
      if (table.isFamily) record._type = kind.collectionName;
      if (kind.getField('id')) record.id ??= generateDeclaredId(kind);
      for (const name of kind.db.timestamps ? ['createdAt', 'updatedAt'] : []) {
        if (!keepsTimes || (getOwn(record, name) ?? null) === null) record[name] = new Date(this.#now);
      }
      given = record;
    }
    return this.finished(schema.safeParse(given, this.options(hashes)), 1);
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
    const issues = this.#hasReferences ? reduceToIds(schema, row, this.translate) : undefined;
    return issues?.length ? refusal(...issues) : { success: true, data: row };
  }

  #confine(kind: Schema, record: DataRecord): void {
    for (const [name, value] of this.source.stamps) if (kind.getField(name)) setOwn(record, name, value);
  }

  #idOf({ id: given }: DataRecord): Row['id'] | Issue {
    const { schema, table } = this.source;
    if (given === undefined && !schema.getField('id')) return generateId();
    const id = readId(schema, given);
    const { field } = table.idPath;
    if (id === undefined) return createIssue(field, 'required', ['id'], undefined, this.translate);
    if (typeof id === 'number' || id.length <= MAX_ID_LENGTH) return id;
    return createIssue(field, 'max', ['id'], { max: MAX_ID_LENGTH, unit: 'characters' }, this.translate);
  }

  #wrongKind(): Issue {
    const options = this.source.kinds.map((kind) => kind.collectionName);
    return createIssue({ name: '_type', label: 'Kind' }, 'enum', ['_type'], { options }, this.translate);
  }
}
