export { compileField as normaliseField } from '../schema/compile-field.js';
