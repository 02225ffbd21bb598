// Past these, a group with no stored value waits to be opened, so a vast schema gives a small form.
export const EAGER_DEPTH = 4;
export const EAGER_SIZE = 400;
export const EAGER_TOP_SIZE = 2000;
export const MOST_STARTING_ROWS = 10;
/** No node is made below this depth. The core refuses data long before it. */
export const DEEPEST_NODE = 300;
