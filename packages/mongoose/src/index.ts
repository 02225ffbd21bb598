export { type ModelOptions, type MongooseModelOf, toMongooseModel } from './model.js';
export { type MongooseSchemaOf, toMongooseSchema } from './schema.js';
export { openMongoStore } from './store/open.js';
export { mongoValidatorGaps, toMongoValidator, type ValidatorGap } from './validator.js';
export { defineMongooseType, type MongooseTypeDefinition, type MongooseTypeRule } from './values/types.js';
export { fromMongoose, type FromMongooseOptions, mongooseGaps } from './existing/from-mongoose.js';
export type { MongooseGap } from './existing/model-reader.js';
export { pullMongoSchemas, type PullMongoSchemasOptions } from './existing/pull.js';
export { mongoMigrationDriver } from './migrations/driver.js';
