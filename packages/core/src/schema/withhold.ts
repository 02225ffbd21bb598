import { cached, memoize } from '../support/objects.js';
import { project } from './projection.js';
import type { Schema } from './schema.js';

const results = /* @__PURE__ */ memoize<Schema, Map<boolean, Schema>>(() => new Map());

function withholding(rest: Schema, names: readonly string[], drops: boolean): Schema {
  const { withheld, storedKeys } = rest.parts;
  return cached(results(rest), drops, () =>
    rest.derive(
      {
        withheld: [...new Set([...withheld, ...names])],
        storedKeys: storedKeys.filter((key) => !names.includes(key)),
        dropsWithheld: drops,
      },
      (subtype) => withholding(subtype, names, drops),
    ),
  );
}

/**
 * Takes fields away as a view does: unlike after `omit`, they never pass as undeclared keys. A name may be that of a
 * subtype's field. With `drops`, their values are dropped from input rather than refused; a view keeps its own way.
 *
 * @example
 * withholdFields(Invoice.view('public'), ['cost']).sanitize(invoice); // no `cost`
 */
export function withholdFields(
  schema: Schema,
  names: readonly string[],
  { drops = schema.parts.dropsWithheld }: { readonly drops?: boolean } = {},
): Schema {
  if (names.length === 0) return schema;
  const omit = [...new Set(names)].sort();
  return withholding(project(schema, { omit }), omit, drops);
}
