export { type ModelOptions, type MongooseModelOf, toMongooseModel } from './model.js';
export { type MongooseSchemaOf, toMongooseSchema } from './schema.js';
export { openMongoStore } from './store/open.js';
export { mongoValidatorGaps, toMongoValidator, type ValidatorGap } from './validator.js';
export { defineMongooseType, type MongooseTypeDefinition, type MongooseTypeRule } from './values/types.js';
