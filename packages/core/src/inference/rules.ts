// The paths that a `rule` names, which `compile` checks against the fields.
import type { DataRecord } from '../support/objects.js';
import type { IsLiteral } from './literals.js';
import type { NoSuchPath, ValueAt } from './paths.js';

type Literal<Path> = Path extends string ? (IsLiteral<Path> extends true ? Path : never) : never;
type OtherField<Given> = Given extends { readonly field: infer Path } ? Literal<Path> : never;
type Operators = 'gt' | 'gte' | 'lt' | 'lte' | 'ne' | 'in' | 'notIn' | 'contains' | 'startsWith';

type EntryPaths<Path extends string, Given> =
  | Path
  | (Given extends DataRecord
      ?
          | OtherField<Given | Given[keyof Given & Operators]>
          | `${Path}.${Exclude<PathsIn<Given[keyof Given & ('some' | 'every' | 'none')]>, Operators>}`
      : never);

/** The literal paths of a condition, with those inside `some`, `every` and `none` written out. */
type PathsIn<Given> = Given extends readonly (infer Part)[] ? PathsOfEntries<Part> : PathsOfEntries<Given>;

type PathsOfEntries<Given> = Given extends DataRecord
  ? string extends keyof Given
    ? never
    : {
          [Key in keyof Given]-?: Key extends `$${string}`
            ? PathsIn<Given[Key]>
            : EntryPaths<Literal<Key>, Given[Key]>;
        } extends infer ByKey
      ? Literal<ByKey[keyof ByKey]>
      : never
  : never;

/** The `path` of an issue may go on into a row by its position, so only its first key counts. */
type Head<Path> = Path extends `${infer First}.${string}` ? First : Exclude<Path, ''>;

export type RulePaths<Given> =
  PathsIn<Given[keyof Given & ('when' | 'must')]> | Literal<Head<Given[keyof Given & 'path']>>;

/** A message for each of the paths that the records do not have. */
export type RuleFaults<Paths, Data> =
  Paths extends Literal<Paths>
    ? [ValueAt<Data, Paths>] extends [never]
      ? `In a rule, ${NoSuchPath<Paths>}`
      : never
    : never;
