/** How large a condition may be. */
export const CONDITION_LIMITS = {
  /** Each value or operator counts as one, and so does each whole day in a list. */
  conditions: 100,
  /** How deeply `$and`, `$or`, `$not`, `some`, `every` and `none` may nest. */
  depth: 10,
  /** In one path, together with those of the `some`, `every` and `none` around it. */
  references: 3,
  pathParts: 32,
  /** The characters of the text for `contains` and `startsWith`. */
  text: 1000,
} as const;
