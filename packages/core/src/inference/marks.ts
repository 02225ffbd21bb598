import type { Secret } from './names.js';

// What a field's definition can say, as fixed unions. Testing a field against one is a single step for the compiler.

/** A field that has the props itself, or from its type. */
type Says<Props> = Props | { readonly '~traits': Props } | { readonly type: { readonly '~traits': Props } };
/** Also within brackets. */
type Anywhere<Props> = Props | readonly Props[] | readonly (readonly Props[])[];

type Required = true | 'present';
type Demand = Says<{ required: Required } | { validation: { required: Required } | { equals: true } }>;
type Supply = Says<{ default: {} | null }> | { calculate: unknown };
// With `object`, TypeScript does not insist that a field shares a property with these.
type Unconditional = object & { when?: undefined; confirms?: undefined; presence?: 'exact' };
type Filling = Unconditional & {
  presence?: undefined;
  db?: object & { foreignKeyField?: undefined };
  validation?: object & { minItems?: 0 };
};
type FilledList =
  | readonly (string | Filling | { '~value': unknown } | { '~output': unknown })[]
  | (Filling & { type: readonly unknown[] });
type Excluded = Anywhere<Says<{ ui: { exclude: true } }>>;
type WriteOnly = Anywhere<
  | 'Password'
  | { type: 'Password' | readonly ['Password'] }
  | { map: 'Password' }
  | Says<Secret | { traits: { secret: true } } | { writeOnly: true }>
>;
type ServerOwned =
  | Excluded
  | Anywhere<{ calculate: unknown } | { db: { foreignKeyField: string } } | Says<{ readOnly: true }>>
  | Says<{ db: { sequence: true | object }; readOnly?: true }>;

export type Demanded = Anywhere<Demand>;
export type Supplied = Anywhere<Supply>;
export type AlwaysInput = Anywhere<Demand & Unconditional>;
export type AlwaysOutput = Anywhere<(Demand | Supply) & Unconditional> | FilledList;
export type Confirming = { confirms: string };
export type Nullable = Anywhere<Says<{ nullable: true }>>;

/** The fields that each view leaves out. */
export interface Hidden {
  whole: never;
  ui: Excluded;
  create: ServerOwned;
  update: ServerOwned;
  form: ServerOwned;
  public: Excluded | WriteOnly | Confirming;
}
