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
export { type Period, PERIODS, readTimeZone, startOfPeriod } from './conditions/periods.js';
export { toPlainCondition } from './conditions/serialize.js';
export {
  allOf,
  among,
  anyOf,
  type Bound,
  type ConditionTree,
  type FieldComparison,
  type Link,
  type Membership,
  not,
  type Ordering,
  type PlainCondition,
  type PlainPath,
  type SomeItem,
  type TextMatch,
} from './conditions/tree.js';
export { DecimalSum } from './conditions/decimal-sum.js';
export { parseCondition } from './conditions/matches.js';
export { readOperand } from './conditions/operands.js';
export { type ConditionOptions, parseConditionOn } from './conditions/parse.js';
export { refuseArgument } from './conditions/refusal.js';
export { type Hop, hopAt, type RecordSet, type Route, routeOf, through } from './conditions/routes.js';
export {
  comparedType,
  fromStoredForm,
  isComparable,
  isText,
  readId,
  toStoredForm,
} from './conditions/stored-form.js';
export type * from './inference/queries.js';
