import type { Schemas } from 'omnischema';
import { isDataRule } from 'omnischema/fields';
import { planTables } from 'omnischema/store';
import { checkDialect, comment, type SqlDialect } from '../sql-text.js';
import { valueChecks } from './checks.js';
import { columnTypeOf } from './column-types.js';
import { createTableAndIndexes, linkTables } from './ddl.js';
import { canIndex, isEnforced } from './indexes.js';
import { fieldUsesOf, type Layout, layOut } from './layout.js';
import { ruleChecks } from './rule-checks.js';
import { allTables, columnOfField } from './table.js';

/** Comments that name what the tables let through, though the schemas refuse it. */
function uncheckedNotes(layout: Layout, dialect: SqlDialect): string[] {
  const { source, main } = layout;
  const { kinds } = source;
  const fields = fieldUsesOf(kinds).flatMap((uses) => {
    const { name } = uses[0].field;
    const column = columnOfField(main, name) ?? columnTypeOf(uses[0].field, dialect);
    const unchecked = new Set(
      uses.flatMap(({ field, kind }) => valueChecks(field, kind, column, dialect).unchecked),
    );
    return unchecked.size > 0 ? [`${name}: ${[...unchecked].join(', ')}`] : [];
  });
  const indexes = source.indexes.flatMap((index) => {
    const names = index.paths.map(({ keys }) => keys.join('.')).join(', ');
    const isInPart =
      !isEnforced(index, dialect) ||
      (dialect === 'sqlite' && index.paths.some(({ ignoresCase }) => ignoresCase));
    if (index.unique) return isInPart ? [`${names}: uniqueness${canIndex(index) ? ', in part' : ''}`] : [];
    const isJoin = index.paths.length === 1 && !columnOfField(main, index.paths[0]?.keys[0] as string);
    return canIndex(index) || isJoin ? [] : [`${names}: no index, as it lies in a list`];
  });
  const hasFunctions = kinds.some((kind) => !kind.rules.every(isDataRule));
  const rules = [
    ...(hasFunctions ? ['the rules of the whole record'] : []),
    ...ruleChecks(layout, kinds, dialect).flatMap(({ gaps }) => gaps),
  ];
  const notes = [...fields, ...indexes, ...rules];
  return notes.length > 0
    ? [`Left to the store in ${main.name}:`, ...notes.map((note) => `  ${note}`)].map(comment)
    : [];
}

/**
 * The statements that create the tables of some schemas and of all that they refer to. Comments list what the
 * database does not check.
 *
 * @example
 * toSql([Contact], 'postgres'); // 'CREATE TABLE "Contacts" (…'
 */
export function toSql(schemas: Schemas, dialect: SqlDialect): string {
  checkDialect(dialect);
  const layouts = layOut(planTables(schemas), dialect);
  const terminated = (statement: string): string => `${statement};`;
  const sections = layouts.map((layout) => [
    ...uncheckedNotes(layout, dialect),
    ...allTables(layout).flatMap((table) => createTableAndIndexes(table, dialect).map(terminated)),
  ]);
  sections.push(linkTables(layouts.flatMap(allTables), dialect).map(terminated));
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}
