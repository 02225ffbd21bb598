// `omnischema/conditions`: the tree that queries, rules and policies share, for plugins and drivers.
export { compileCondition, type Predicate, someValue } from './conditions/evaluate.js';
export { foldings, foldText } from './conditions/fold.js';
export { compareRanks, identityOf, type Rank, rankOf } from './conditions/order.js';
export {
  extendPath,
  idPathOf,
  isOfType,
  kindPath,
  type Path,
  resolvePath,
  versionPath,
} from './conditions/paths.js';
export { type Period, PERIODS, startOfPeriod } from './conditions/periods.js';
export { toPlainCondition } from './conditions/serialize.js';
export {
  allOf,
  among,
  anyOf,
  type Bound,
  type ConditionTree,
  type FieldComparison,
  type Junction,
  type Link,
  type Membership,
  type Negation,
  not,
  type Ordering,
  type PlainCondition,
  type PlainPath,
  type SomeItem,
  type TextMatch,
} from './conditions/tree.js';
