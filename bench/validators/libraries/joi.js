import Joi from 'joi';
import { translate } from '../shapes.js';

const isoDate = Joi.string()
  .isoDate()
  .custom((text) => new Date(text));

export function prepare(model) {
  const schema = translate(model, {
    text: ({ min, max }) => Joi.string().min(min).max(max),
    integer: ({ min, max }) => Joi.number().integer().min(min).max(max),
    number: ({ min }) => Joi.number().unsafe().min(min),
    enum: ({ values }) => Joi.valid(...values),
    pattern: ({ pattern }) => Joi.string().pattern(pattern),
    boolean: () => Joi.boolean(),
    email: () => Joi.string().email({ tlds: false }),
    day: () => isoDate,
    moment: () => isoDate,
    union: (members) => Joi.alternatives(...members),
    self: () => Joi.link('#root'),
    list: (item) => Joi.array().items(item),
    object: (fields) =>
      Joi.object(
        Object.fromEntries(
          fields.map(([name, field, isOptional, fallback]) => [
            name,
            fallback !== undefined ? field.default(fallback) : isOptional ? field : field.required(),
          ]),
        ),
      ),
  }).id('root');
  const strict = schema.prefs({ convert: false, abortEarly: false });
  return {
    check: (input) => strict.validate(input).error === undefined,
    parse: (input) => strict.validate(input).value,
    errors: (input) => strict.validate(input).error.details.length,
    convert: (input) => schema.validate(input).value,
  };
}
