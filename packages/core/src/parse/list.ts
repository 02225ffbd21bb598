export { uniqueColumn } from '../plan/containers.js';
export { isRowPatch } from '../runtime/list.js';
