import assert from 'node:assert/strict';
import { anyOf, foldText, not } from 'omnischema/conditions';
import { EmbeddedDriver } from '../../../nedb/src/driver.js';

const FLAT_OPERATORS = ['in', 'notIn', 'gt', 'gte', 'lt', 'lte'];

function toTrees({ conditions, search, ...rest }) {
  for (const { operator } of conditions) assert.ok(FLAT_OPERATORS.includes(operator), operator);
  assert.ok(!rest.after && !rest.sort?.some(({ via, collate }) => via ?? collate));
  const words = (search?.terms ?? []).map((term) =>
    anyOf(search.paths.map((path) => ({ operator: 'contains', path, text: foldText(term) }))),
  );
  const trees = conditions.map((each) =>
    each.operator === 'notIn' ? not({ ...each, operator: 'in' }) : each,
  );
  return { ...rest, conditions: [...trees, ...words] };
}

const flatSession = (session) => ({
  find: (table, query) => session.find(table, toTrees(query)),
  count: (table, filter) => session.count(table, toTrees(filter)),
  insert: (batches) => session.insert(batches),
  replace: (...change) => session.replace(...change),
  remove: (...change) => session.remove(...change),
});

/** A driver that fails on anything but a flat list of conditions. */
export function flatDriver() {
  const driver = new EmbeddedDriver();
  return {
    ...flatSession(driver),
    prepare: (tables) => driver.prepare(tables),
    close: () => driver.close(),
    transaction: (work, isolation) =>
      driver.transaction(
        (native) => work({ ...flatSession(native), increment: (...change) => native.increment(...change) }),
        isolation,
      ),
  };
}
