import type { Field, Schema } from 'omnischema';
import { cached } from '../cached.js';
import type { Id, Row } from '../driver.js';
import type { Engine } from '../engine.js';
import { among, isComparable, ofKinds } from '../query/conditions.js';
import { scan } from '../query/scan.js';
import { isReference, type Path, storedPaths } from '../tables/paths.js';
import { fieldsWithin } from '../tables/reach.js';
import { type Table, tableSchemaOf } from '../tables/tables.js';
import { forEachReference } from './references.js';

const livesIn = (schema: Schema, table: Table): boolean =>
  tableSchemaOf(schema).collectionName === table.name;

function pointsInto(field: Field, table: Table): boolean {
  return fieldsWithin(field).some((inner) => isReference(inner) && livesIn(inner.schema, table));
}

/** The tables that can hold references into `target`. */
export function referringTables(engine: Engine, target: Table): Table[] {
  return engine.tables.filter(({ kinds }) => kinds.some(({ root }) => pointsInto(root, target)));
}

/** No path leads into a map, tuple or union, to a key matched by a pattern, or all the way down a recursion. */
function isOpaque({ field, steps }: Path): boolean {
  if (field.kind !== 'object') return true;
  if (field.isReference) return false;
  return (
    field.schema.patternFields.length > 0 || steps.slice(0, -1).some(({ type }) => type === field.schema)
  );
}

async function scanFor(engine: Engine, table: Table, target: Table, id: Id): Promise<boolean> {
  const pointsAtRecord = (row: Row): boolean => {
    let found = false;
    forEachReference(table.schema, row, (referenced, targets) => {
      found ||= referenced === id && targets.some((schema) => livesIn(schema, target));
    });
    return found && !(table.name === target.name && row.id === id);
  };
  for await (const rows of scan(engine.driver, table)) if (rows.some(pointsAtRecord)) return true;
  return false;
}

/** True if a record of `table`, in any scope, points at the record of `target`, other than that record itself. */
export async function refersTo(engine: Engine, table: Table, target: Table, id: Id): Promise<boolean> {
  const places = new Map<string, { path: Path; kinds: (string | undefined)[] }>();
  for (const kind of table.kinds) {
    const paths = [...storedPaths(kind)].filter(({ field }) => pointsInto(field, target));
    const pointers = paths.filter(({ field }) => isReference(field));
    if (kind.patternFields.length > 0 || paths.some(isOpaque) || !pointers.every(isComparable)) {
      return scanFor(engine, table, target, id);
    }
    for (const path of pointers) {
      cached(places, JSON.stringify(path.keys), () => ({ path, kinds: [] })).kinds.push(kind.collectionName);
    }
  }
  const others = table.name === target.name ? [among(table.idPath, [id], 'notIn')] : [];
  for (const { path, kinds } of places.values()) {
    const conditions = [among(path, [id]), ...ofKinds(table, kinds), ...others];
    const found = await engine.driver.find(table, { conditions, sort: [], limit: 1 });
    if (found.length > 0) return true;
  }
  return false;
}
