// An argument is checked in two steps. The compiler infers its literal type through `Inferring`, and then compares it
// with a type made to measure, which differs from it only where it is wrong. So an error points at the fault.

type Unmatchable = { readonly '~unmatchable': true };

/**
 * The type of a parameter: it is `Expected`, and lets the compiler infer `Given` from the argument. The first branch is
 * never taken, but a generic argument must fit both.
 */
export type Inferring<Given, Expected> = [Given] extends [Unmatchable]
  ? Given | {} | null | undefined
  : NoInfer<Expected>;

/**
 * `Passing` if `Verdict` includes true. Unlike a conditional type, this is decided for a type parameter too, by its
 * constraint, so that a generic function can pass its argument on.
 */
export type PassIf<Verdict extends boolean, Passing> = { true: Passing; false: never }[`${Verdict}`];

/** False for `string` and for a template such as `tags.${string}`. */
export type IsLiteral<Text> = Text extends string ? ({} extends Record<Text, 1> ? false : true) : false;

type Overlaps<Allowed, Base> = true extends (Allowed extends Base ? true : never) ? true : false;

/** True if only the run time can tell: for `{}`, which is what a check leaves of `unknown`, or for a `string` where some texts are allowed. */
type MayFit<Given, Allowed> = Given extends unknown
  ? {} extends Required<Given>
    ? true
    : Given extends string
      ? IsLiteral<Given> extends true
        ? false
        : Overlaps<Allowed, string>
      : number extends Given
        ? Overlaps<Allowed, number>
        : false
  : never;

/**
 * What is `Allowed`, or any value if `Given` is too wide to be wrong. Being conditional, it has errors list the values.
 * `& {}` gives a constraint to a type parameter that has none.
 */
export type Fitting<Given, Allowed> = Allowed extends unknown
  ? Allowed | PassIf<MayFit<Given & {}, Allowed>, unknown>
  : never;

/** It demands nothing, and is there to be printed. */
interface Missing<Name> {
  readonly '~missing'?: Name;
}

type RequiredKeys<Input, Key extends keyof Input = keyof Input> = Key extends unknown
  ? {} extends Pick<Input, Key>
    ? never
    : Key
  : never;
type Naming<Absent> = [Absent] extends [never] ? unknown : Missing<Absent>;

/**
 * Put before `& Input`, this makes an error begin with the required fields that `Given` lacks.
 * TypeScript 5 would otherwise name them only after it has printed `Input`.
 */
export type MissingFrom<Given, Input> = Inferring<
  Given,
  string extends keyof Given ? unknown : Naming<Exclude<RequiredKeys<Input>, keyof Given>>
>;
