/** How deep a definition or a plan may nest. One that contains itself is refused by the same limit. */
export const MAX_DEPTH = 32;

export const TOO_DEEP = `is nested more than ${MAX_DEPTH} levels deep, or contains itself.`;
