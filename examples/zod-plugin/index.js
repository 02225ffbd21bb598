// A complete OmniSchema plugin: Zod schemas that give the core's verdict and the core's record.
import { createRuleTable, referenceId } from 'omnischema';
import { cached, visitField } from 'omnischema/fields';
import { z } from 'zod';

// The nearest rule in a type's ancestry wins, so six rules cover every type, users' own included.
// They describe values that have been parsed. What an Email is stays the core's business.
const rules = createRuleTable('zod', {
  Any: () => z.unknown(),
  String: () => z.string(),
  Number: () => z.number(),
  Boolean: () => z.boolean(),
  Object: ({ type }) => (type.jsType === 'Object' ? z.looseObject({}) : z.unknown()),
  DateTime: () => z.date(),
});

/** Gives a type, and those derived from it, a Zod schema of your own: `(field) => z.string().max(10)`. */
export const defineZodType = rules.define;

const objectId = z.custom((value) => value?._bsontype && referenceId(value) !== undefined);

/** A step that asks the core, and hands on its data or its issues. */
function parsedBy(parser) {
  return (input, context) => {
    const { data, issues = [] } = parser.safeParse(input);
    for (const { code, path, message, params } of issues) {
      context.addIssue({ code: 'custom', path, message, params: { ...params, code } });
    }
    return data;
  };
}

// Each schema and each union is described once, and lazily, so that cycles end.
function createDescriber() {
  const made = new Map();
  const once = (key, create) => cached(made, key, () => z.lazy(create));

  function describeRecord(schema) {
    // Zod would take an inherited `constructor` for data. The core has checked such a field all the same.
    const fields = schema.fields.filter(({ name }) => !(name in Object.prototype));
    const entries = fields.map((field) => {
      const isAlwaysThere = field.isRequired && !field.when && field.confirms === undefined;
      const described = describe(field).meta({ title: field.label });
      return [field.name, isAlwaysThere ? described : described.optional()];
    });
    // Loose, because the core has dealt with other keys, and lets a stored record's `id` through.
    return z.looseObject(Object.fromEntries(entries));
  }

  const visitor = {
    scalar: (field) => rules.resolve(field.type)(field),
    embedded: ({ schema }) => once(schema, () => describeRecord(schema)),
    reference: (field) => z.union([z.string(), z.number(), objectId, visitor.embedded(field)]),
    list: ({ item }) => z.array(describe(item)),
    map: ({ item }) => z.object({}).catchall(describe(item)),
    tuple: ({ members }) => z.tuple(members.map(describe)),
    union: ({ members }) => once(members, () => z.union(members.map(describe))),
  };

  function describe(field) {
    const described = visitField(field, visitor);
    return field.nullable || field.presence === 'patch' ? described.nullable() : described;
  }

  return describe;
}

/**
 * The Zod schema of an OmniSchema schema. The core validates and converts; Zod then describes the result, and runs
 * the rules given to `defineZodType`.
 */
export function toZod(schema) {
  return z.preprocess(parsedBy(schema), createDescriber()(schema.root));
}
