/**
 * Makes plain objects with room for ten members. V8 keeps only four inside `{}`, and the rest, which would include
 * a row's tie to its branch, elsewhere in memory: one more cache miss for each row that is reached.
 */
export const Roomy = function () {} as unknown as new () => object;
Roomy.prototype = Object.prototype;

// V8 settles the size on what the first seven objects have used.
for (let made = 0; made < 7; made++)
  Object.assign(new Roomy(), { a: 0, b: 0, c: 0, d: 0, e: 0, f: 0, g: 0, h: 0, i: 0, j: 0 });
