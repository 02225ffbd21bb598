// Past these, a group with no stored value waits to be opened, so a vast schema gives a small form.
export const EAGER_DEPTH = 4;
export const EAGER_SIZE = 400;
export const EAGER_TOP_SIZE = 2000;
export const MOST_STARTING_ROWS = 10;
/** No node is made below this depth. The core refuses data long before it. */
export const DEEPEST_NODE = 300;
/** A function that makes a new schema at each call describes an endless tree, so a search of the fields ends here. */
export const MOST_SEARCHED_FIELDS = 10_000;
