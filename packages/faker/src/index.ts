export { type Dataset, type DatasetEntry, type DatasetOptions, mockDataset } from './dataset.js';
export { mock, mockMany } from './mock.js';
export { MockError } from './mock-error.js';
export type { MockOptions, Overrides } from './options.js';
export type { FakerContext, FakerRule } from './scalars/rule.js';
export { defineFakerType } from './scalars/table.js';
