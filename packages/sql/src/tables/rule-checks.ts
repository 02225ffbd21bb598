// A schema's `rule`s as checks. A check may use neither a subquery nor a function of the store's, so where a rule needs
// one, it gives the row the benefit of the doubt: it never refuses a good record.
import type { Schema } from 'omnischema';
import { cached, ruleConditions } from 'omnischema/fields';
import type { Path, TreeCondition } from 'omnischema/store';
import { literal, quote, type SqlDialect, type SqlValue } from '../sql-text.js';
import { isAscii } from '../values/sqlite-functions.js';
import { isOfKinds } from './columns.js';
import { type Builder, ConditionWriter } from './condition-writer.js';
import { pathSql } from './expressions.js';
import { asciiLowerSql, isAsciiSql } from './folding.js';
import { jsonPredicate } from './json-path.js';
import { derivedName, shortHash } from './names.js';
import { Places } from './places.js';
import { type Check, columnOfField, type Tables } from './table.js';

type Text = { readonly text: string };
type Leaf = Extract<TreeCondition, { path: Path }>;

/** Snapshots record the text, so it must not depend on a library's version. */
function textBuilder(dialect: SqlDialect): Builder<Text> {
  const raw = (text: string): Text => ({ text });
  const textOf = (member: unknown): string =>
    typeof member === 'object' ? (member as Text).text : literal(member as SqlValue, dialect);
  const chain = (operator: string) => (parts: readonly Text[]) =>
    parts.length === 1 ? (parts[0] as Text) : raw(`(${parts.map(textOf).join(` ${operator} `)})`);
  const never = (): never => {
    throw new Error('A check cannot have a subquery.');
  };
  return {
    sql: (strings, ...members) => raw(String.raw({ raw: strings }, ...members.map(textOf))),
    raw,
    and: chain('AND'),
    or: chain('OR'),
    not: (part) => raw(`NOT (${part.text})`),
    isAmong: (subject, values) => raw(`${subject} IN (${values.map(textOf).join(', ')})`),
    fold: (text) => asciiLowerSql(text, dialect),
    lower: (text) => `lower(${text})`,
    exists: never,
    tablesOf: never,
  };
}

class RuleWriter {
  readonly columns = new Set<string>();
  /** What has been left to the store. */
  readonly gaps = new Set<string>();
  readonly #tables: Tables;
  readonly #dialect: SqlDialect;
  readonly #writer: ConditionWriter<Text>;

  constructor(tables: Tables, dialect: SqlDialect) {
    this.#tables = tables;
    this.#dialect = dialect;
    this.#writer = new ConditionWriter(textBuilder(dialect), new Places(dialect, undefined));
  }

  /** @param doubt What a test counts as if the database cannot make it. */
  write(tree: TreeCondition, doubt: boolean): Text {
    if (tree.operator === 'not') return { text: `(${this.write(tree.condition, !doubt).text}) IS NOT TRUE` };
    if (!('conditions' in tree)) return { text: this.#leaf(tree, doubt) };
    return this.#writer.join(
      tree.operator,
      tree.conditions.map((part) => this.write(part, doubt)),
    );
  }

  #assume(doubt: boolean, gap: string): boolean {
    this.gaps.add(gap);
    return doubt;
  }

  #leaf(leaf: Leaf, doubt: boolean): string {
    const paths = leaf.operator === 'compare' ? [leaf.path, leaf.other] : [leaf.path];
    const columns = paths.flatMap(
      ({ keys }) => columnOfField(this.#tables.main, keys[0] as string)?.name ?? [],
    );
    const unknown = (gap: string): string => literal(this.#assume(doubt, gap), this.#dialect);
    if (columns.length < paths.length) return unknown('a list of references');
    for (const name of columns) this.columns.add(name);
    if (leaf.path.isMany) return this.#inList(leaf, columns[0] as string, doubt) ?? unknown("a list's items");

    const { text } = this.#writer.write(leaf, { tables: this.#tables, alias: undefined });
    if (!this.#needsUnicode(leaf)) return text;
    const areAscii = paths.map((path) =>
      isAsciiSql(pathSql(this.#tables.main, path, this.#dialect).value, this.#dialect),
    );
    return `CASE WHEN NOT (${areAscii.join(' AND ')}) THEN ${unknown('text that is not ASCII')} ELSE ${text} END`;
  }

  #needsUnicode(leaf: Leaf): boolean {
    if ('text' in leaf) return true;
    if (this.#dialect === 'postgres') return false;
    if (leaf.operator === 'compare') return leaf.ignoresCase;
    const operands = 'values' in leaf ? leaf.values : 'value' in leaf ? [leaf.value] : [];
    return leaf.path.ignoresCase && !operands.every(isAscii);
  }

  #inList(leaf: Leaf, column: string, doubt: boolean): string | undefined {
    const { keys, steps, field } = leaf.path;
    if (this.#dialect === 'postgres') {
      const within = { ...leaf, path: { ...leaf.path, keys: keys.slice(1) } };
      const assume = (truth: boolean): boolean => this.#assume(truth, "the text of a list's items");
      const predicate = jsonPredicate(within, '$', assume, doubt);
      return `jsonb_path_match(coalesce(${quote(column)}, 'null'), ${literal(`lax ${predicate}`, 'postgres')})`;
    }
    const asksIfEmpty = leaf.operator === 'in' && leaf.orEmpty && leaf.values.length === 0;
    const isPlainList = steps.length === 1 && !field.nullable;
    return asksIfEmpty && isPlainList ? `coalesce(json_array_length(${quote(column)}), 0) = 0` : undefined;
  }
}

export interface RuleCheck {
  readonly check: Check;
  /** For each rule that it lets through in part, which rule that is and where. */
  readonly gaps: readonly string[];
}

/** Each rule of the table's kinds, once. A check that reads no column can refuse nothing. */
export function ruleChecks(tables: Tables, kinds: readonly Schema[], dialect: SqlDialect): RuleCheck[] {
  const found = new Map<string, { columns: Set<string>; owners: Set<string>; gaps: Set<string> }>();
  for (const kind of kinds) {
    for (const { condition, path, message } of ruleConditions(kind)) {
      const writer = new RuleWriter(tables, dialect);
      const { text } = writer.write(condition, true);
      const { owners, gaps } = cached(found, text, () => ({
        columns: writer.columns,
        owners: new Set<string>(),
        gaps: new Set<string>(),
      }));
      owners.add(kind.collectionName as string);
      const rule = `a rule${path.length > 0 ? ` on ${path.join('.')}` : ''}${message ? ` ("${message}")` : ''}`;
      if (writer.gaps.size > 0) gaps.add(`${rule}, where it tests ${[...writer.gaps].join(' or ')}`);
    }
  }
  return [...found].map(([text, { columns: read, owners, gaps }]) => {
    const isEveryones = owners.size === kinds.length;
    // A check also passes on NULL.
    const holds = `(${text}) IS TRUE`;
    const condition = isEveryones ? holds : `NOT ${isOfKinds([...owners].toSorted(), dialect)} OR ${holds}`;
    const columns = [...read, ...(isEveryones || read.size === 0 ? [] : ['_type'])];
    const name = derivedName([tables.main.name, shortHash(condition)], 'rule');
    return { check: { name, columns, condition }, gaps: [...gaps] };
  });
}
