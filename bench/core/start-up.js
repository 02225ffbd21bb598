// Prints the milliseconds that a fresh process takes to import a library, and to define and use 200 schemas.
import { SHAPES } from '../validators/shapes.js';

const [library] = process.argv.slice(2);
const { model, good } = SHAPES.contact;

// Each schema has names of its own, so that the engine cannot reuse the code of another.
const rename = (fields, index) =>
  Object.fromEntries(Object.entries(fields).map(([name, value]) => [name + index, value]));
const cases = Array.from({ length: 200 }, (_, index) => [
  { ...model, fields: rename(model.fields, index) },
  rename(good(index), index),
]);

const start = performance.now();
await import(library);
const importing = performance.now() - start;

const { define } = await import(`../validators/libraries/${library}.js`);
const ready = performance.now();
const results = cases.map(([own, record]) => define(own).parse(record));
console.log(JSON.stringify({ importing, defining: performance.now() - ready, parsed: results.length }));
