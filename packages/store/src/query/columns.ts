import type { PathKey } from 'omnischema';
import { isComparable, type Route, routeOf } from 'omnischema/conditions';
import { isSecret } from 'omnischema/fields';
import type { Column } from '../driver.js';
import { refuse } from '../support/refusals.js';
import type { Table } from '../tables/tables.js';
import type { Reachable } from './reach.js';

export function checkComparable({ path }: Route<Table>, place: PathKey[]): void {
  if (!isComparable(path) || isSecret(path.field))
    refuse(place, 'type', `${path.field.label} cannot be filtered, sorted or searched.`);
}

/** The route to one comparable value of each record. `use` ends the sentence "it cannot be …". */
export function singleRoute(records: Reachable, name: string, place: PathKey[], use: string): Route<Table> {
  const route = routeOf(records, name, place);
  checkComparable(route, place);
  const { hops, path } = route;
  if (path.isMany || hops.some((hop) => hop.operator === 'referredBy' || hop.path.isMany))
    refuse(place, 'type', `${path.field.label} is in a list, so it cannot be ${use}.`);
  return route;
}

export function columnOf({ hops, path }: Route<Table>): Column {
  if (hops.length === 0) return { path };
  return {
    path,
    via: hops.map((hop) => ({ path: hop.path, table: hop.to.target, conditions: hop.to.conditions })),
  };
}
