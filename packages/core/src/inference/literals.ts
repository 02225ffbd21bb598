// An argument is checked in two steps. The compiler infers its literal type through `Inferring`, and then compares it
// with a type made to measure, which differs from it only where it is wrong. So an error points at the fault.

type Unmatchable = { readonly '~unmatchable': true };

/** Lets the compiler infer `Given` from an argument, and adds nothing to the type of the parameter. */
export type Inferring<Given> = [Given] extends [Unmatchable] ? Given : never;

/**
 * `Passing` if `Verdict` includes true. Unlike a conditional type, this is decided for a type parameter too, by its
 * constraint, so that a generic function can pass its argument on.
 */
export type PassIf<Verdict extends boolean, Passing> = { true: Passing; false: never }[`${Verdict}`];

/** False for `string` and for a template such as `tags.${string}`. */
export type IsLiteral<Text> = Text extends string ? ({} extends Record<Text, 1> ? false : true) : false;

type Overlaps<Allowed, Base> = [Extract<Allowed, Base>] extends [never] ? false : true;

/** True if only the run time can tell: for `unknown`, or for a `string` where some texts are allowed. */
export type MayFit<Given, Allowed> = unknown extends Given
  ? true
  : Given extends unknown
    ? string extends Given
      ? Overlaps<Allowed, string>
      : number extends Given
        ? Overlaps<Allowed, number>
        : false
    : never;

/** What is `Allowed`, or any value if `Given` is too wide to be wrong. */
export type Fitting<Given, Allowed> = Allowed | PassIf<MayFit<Given, Allowed>, unknown>;
