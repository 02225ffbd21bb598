// A history follows the renames of its table's fields. Otherwise its old entries would escape the policies and the
// `writeOnly` of the renamed field, and fall to any later field that takes the old name.
import { type Field, isPlainObject } from 'omnischema';
import { childField, isEmbedded, storedFieldsWithin } from 'omnischema/fields';
import type { HistoryChange } from 'omnischema/store';
import type { Comparison } from './comparison.js';
import type { TablePlan } from './plan.js';
import type { RecordChange } from './record-change.js';

/** A field as it was, and as it will be. */
type FieldPair = readonly [before: Field, after: Field];

/** The new name of a key, and the fields of its value if they correspond. */
type Member = readonly [key: string, fields?: FieldPair];

function memberOfRecord(kinds: readonly RecordChange[], key: string): Member {
  const [first, ...others] = kinds.flatMap(({ fields }) =>
    fields.filter(({ before }) => before?.name === key),
  );
  // An entry does not say which subtype it is about.
  if (!first?.before || others.some(({ after }) => after.name !== first.after.name)) return [key];
  return [first.after.name, [first.before, first.after]];
}

class Renamer {
  readonly #changes: readonly RecordChange[];

  constructor(changes: readonly RecordChange[]) {
    this.#changes = changes;
  }

  /** Only names change, so the values can stay as the history encodes them. */
  inEntry(text: string, kinds: readonly RecordChange[]): string {
    const changes = (JSON.parse(text) as HistoryChange[]).map((change) => {
      let fields: FieldPair | undefined;
      const path = change.path.map((key, depth) => {
        const [name, inner] = depth === 0 ? memberOfRecord(kinds, key) : this.#member(fields, key);
        fields = inner;
        return name;
      });
      return {
        ...change,
        path,
        from: this.#inValue(change.from, fields),
        to: this.#inValue(change.to, fields),
      };
    });
    return JSON.stringify(changes);
  }

  #inValue(value: unknown, fields: FieldPair | undefined): unknown {
    if (!fields) return value;
    if (Array.isArray(value))
      return value.map((item, index) => this.#inValue(item, this.#member(fields, String(index))[1]));
    if (!isPlainObject(value)) return value;
    const entries = Object.entries(value).map(([key, member]) => {
      const [name, inner] = this.#member(fields, key);
      // The value may be from a time when another field had the new name.
      return [Object.hasOwn(value, name) ? key : name, this.#inValue(member, inner)];
    });
    return Object.fromEntries(entries);
  }

  #member(fields: FieldPair | undefined, key: string): Member {
    if (!fields) return [key];
    const [before, after] = fields;
    if (before.kind === 'list') return [key, [before.item, after.kind === 'list' ? after.item : after]];
    if (after.kind === 'list') return this.#member([before, after.item], key);
    if (isEmbedded(before) && isEmbedded(after)) {
      const [old, next] = [before, after].map(({ schema }) => new Set([schema, ...schema.kinds]));
      const kinds = this.#changes.filter((change) => old?.has(change.before) && next?.has(change.after));
      return memberOfRecord(kinds, key);
    }
    const [old, next] = fields.map((field) => childField(field, key));
    return old && next && before.kind !== 'union' ? [key, [old, next]] : [key];
  }
}

/** The plan of a table, which if it is a history also renames the fields in its entries. */
export function withRenamedHistory(
  plan: TablePlan,
  all: readonly TablePlan[],
  { renames, changes }: Comparison,
): TablePlan {
  const owner = all.find(({ after }) => after.name === plan.after.historyOf);
  const oldFields = owner?.before.kinds.flatMap(({ root }) => storedFieldsWithin(root));
  if (!owner || !oldFields?.some((field) => renames.ofField(field).length > 0)) return plan;
  const [renamer, kinds] = [new Renamer(changes), [...owner.records.values()]];
  const carry = (text: unknown): string => renamer.inEntry(text as string, kinds);
  const records = [...plan.records].map(([name, change]) => {
    const fields = change.fields.map((field) =>
      field.after.name === 'changes' ? { ...field, carry } : field,
    );
    return [name, { ...change, fields }] as const;
  });
  return { ...plan, records: new Map(records), checksRecords: true, touchesRecords: true };
}
