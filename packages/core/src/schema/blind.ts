export { KEEP_INPUT } from '../fields/field.js';
