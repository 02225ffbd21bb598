// A complete OmniSchema plugin: Zod schemas that give the core's verdict and the core's record.
import { createRuleTable, referenceId } from 'omnischema';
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
function judgedBy(parser) {
  return (input, context) => {
    const { data, issues = [] } = parser.safeParse(input);
    for (const { code, path, message, params } of issues) {
      context.addIssue({ code: 'custom', path, message, params: { ...params, code } });
    }
    return data;
  };
}

/** Builds the Zod description of parsed data. Each schema and union is made once, and lazily, so cycles end. */
function createShaper() {
  const made = new Map();
  const once = (key, create) => made.get(key) ?? made.set(key, z.lazy(create)).get(key);

  function recordShape(schema) {
    // Zod would take an inherited `constructor` for data. The core has checked such a field all the same.
    const fields = schema.fields.filter(({ name }) => !(name in Object.prototype));
    const entries = fields.map((field) => {
      const isAlwaysThere = field.isRequired && !field.when && field.confirms === undefined;
      const shape = shapeOf(field).meta({ title: field.label });
      return [field.name, isAlwaysThere ? shape : shape.optional()];
    });
    // Loose, because the core has dealt with other keys, and lets a stored record's `id` through.
    return z.looseObject(Object.fromEntries(entries));
  }

  function valueShape(field) {
    switch (field.kind) {
      case 'scalar':
        return rules.resolve(field.type)(field);
      case 'list':
        return z.array(shapeOf(field.item));
      case 'tuple':
        return z.tuple(field.members.map(shapeOf));
      case 'map':
        return z.object({}).catchall(shapeOf(field.item));
      case 'union':
        return once(field.members, () => z.union(field.members.map(shapeOf)));
      case 'object': {
        const record = once(field.schema, () => recordShape(field.schema));
        return field.isReference ? z.union([z.string(), z.number(), objectId, record]) : record;
      }
    }
  }

  function shapeOf(field) {
    return field.nullable || field.presence === 'patch' ? valueShape(field).nullable() : valueShape(field);
  }

  return shapeOf;
}

/**
 * The Zod schema of an OmniSchema schema. The core judges and converts; Zod then describes the result, and runs
 * the rules given to `defineZodType`.
 */
export function toZod(schema) {
  return z.preprocess(judgedBy(schema), createShaper()(schema.root));
}
