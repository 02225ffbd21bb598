export { Model, Model as RxVO } from './model/model.js';
export type { ModelNode, Observed, ObservedNode } from './model/node.js';
export { Pipeline } from './pipeline/pipeline.js';
export type { Step } from './pipeline/steps.js';
export type { JsonSchemaConfig } from './schemas/json-documents.js';
export type { Observer } from './support/listener.js';
export type { Path } from './support/path.js';
