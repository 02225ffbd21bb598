import type { RawBuilder } from 'kysely';
import { cached } from 'omnischema/fields';
import type { Column, Join, TreeCondition } from 'omnischema/store';
import type { Database } from '../connection/database.js';
import { kysely } from '../peer.js';
import { qualify, type SqlDialect } from '../sql-text.js';
import { type Builder, ConditionWriter } from '../tables/condition-writer.js';
import { linkSql, type Place, Places, rootScope, type TableScope } from '../tables/places.js';
import type { Tables } from '../tables/table.js';
import { createBuilder, type Fragment, type TablesOf } from './builder.js';

/** The FROM and WHERE of one query: a table, and the records that its rows point at. */
export class Selection {
  readonly dialect: SqlDialect;
  readonly builder: Builder<Fragment>;
  readonly writer: ConditionWriter<Fragment>;
  readonly #places: Places;
  readonly #root: TableScope;
  readonly #from: RawBuilder<unknown>[];
  /** By the keys that lead to each. */
  readonly #joined = new Map<string, TableScope>();

  constructor(tables: Tables, database: Database, tablesOf: TablesOf) {
    const { dialect, namespace } = database;
    this.dialect = dialect;
    this.builder = createBuilder(database, tablesOf);
    this.#places = new Places(dialect, namespace);
    this.writer = new ConditionWriter(this.builder, this.#places);
    this.#root = rootScope(tables);
    this.#from = [kysely().sql.raw(qualify(namespace, tables.main.name))];
  }

  /** Joins the tables on the way to the column, so it must be called before `fromWhere`. */
  placeOf({ via = [], path }: Column): Place {
    let scope = this.#root;
    for (const step of via) {
      const from = scope;
      scope = cached(this.#joined, JSON.stringify([from.alias, step.path.keys]), () =>
        this.#join(from, step),
      );
    }
    return this.#places.at(scope, path);
  }

  fromWhere(conditions: readonly TreeCondition[], more: readonly Fragment[] = []): RawBuilder<unknown> {
    const { sql } = kysely();
    const tests = [...conditions.map((tree) => this.writer.write(tree, this.#root)), ...more];
    return sql`FROM ${sql.join(this.#from, sql` `)} WHERE ${this.writer.join('and', tests)}`;
  }

  #join(from: TableScope, { path, table, conditions }: Join): TableScope {
    const { sql } = kysely();
    const scope = this.#places.enter(this.builder.tablesOf(table));
    const tests = [
      this.builder.raw(linkSql(this.#places.at(from, path), this.#places.idOf(scope))),
      ...conditions.map((tree) => this.writer.write(tree, scope)),
    ];
    this.#from.push(sql`LEFT JOIN ${sql.raw(scope.from)} ON ${this.writer.join('and', tests)}`);
    return scope;
  }
}
