// The options again, made to measure for one call: each type differs from the given literal only where that is wrong.
import type { DataRecord, InferInput, Schema } from 'omnischema';
import type {
  CheckedLink,
  CheckedPatch,
  CheckedPath,
  CheckedSortKey,
  CheckedWhere,
  Inferring,
  Open,
  PassIf,
  Queried,
  ValueAt,
} from 'omnischema/conditions';
import type { DateUnit } from './options.js';
import type { Flat, OwnId, Stored, StoredValue } from './records.js';

/** A method also works when it is taken off its object, and then checks nothing before it runs. */
export type Detached = {} | void;

/**
 * Methods infer the schema anew from `this`. In a function that is generic in the schema, that gives its constraint,
 * where the collection's own type parameter would leave every check undecided and so refuse all arguments.
 */
export type Owner<Data, Spec> =
  { readonly schema: { readonly '~output': Data; readonly '~spec': Spec } } | Detached;

export type InputOwner<Input, Spec, Converts> =
  | { readonly schema: { readonly '~input': Input; readonly '~spec': Spec; readonly '~convert'?: Converts } }
  | Detached;

/** A patch may have any field where subtypes or undeclared keys bring more, or the spec is not known. */
type Patched<Input, Spec> = unknown extends Spec ? DataRecord : Spec extends Open ? DataRecord : Input;

type Option<Given, Name> = Given extends unknown ? Given[Name & keyof Given] : never;
type Listed<Given, Name> = Extract<Option<Given, Name>, readonly string[]>[number];
type TypedText<Given> = true extends Option<Given, 'convert'> ? string : never;

type Undated = string | number | boolean;
type Unsummable = string | boolean | Date;

type CheckedKey<Data, Given> = Given extends { readonly path: infer Path }
  ? {
      readonly path: CheckedPath<Data, Path, Given extends { readonly unit: DateUnit } ? Undated : never>;
      readonly unit?: DateUnit | undefined;
    }
  : CheckedPath<Data, Given>;

type Measure = 'count' | 'sum' | 'avg' | 'min' | 'max';
type CheckedMeasure<Data, Given> = Given extends object
  ? {
      readonly [Name in keyof Given]: Name extends Measure
        ? CheckedPath<Data, Given[Name], Name extends 'sum' | 'avg' ? Unsummable : never>
        : `${Name & string} is not one of count, sum, avg, min and max.`;
    }
  : 'count';

type CheckedKeys<Data, Given> = { readonly [Name in keyof Given]: CheckedKey<Data, Given[Name]> };
type CheckedMeasures<Data, Given> = { readonly [Name in keyof Given]: CheckedMeasure<Data, Given[Name]> };

interface Literals<Data, Given> {
  where: CheckedWhere<Data, Option<Given, 'where'>, TypedText<Given>>;
  searchFields: readonly CheckedPath<Data, Listed<Given, 'searchFields'>>[];
  sort: readonly CheckedSortKey<Data, Listed<Given, 'sort'>>[];
  select: readonly CheckedPath<Data, Listed<Given, 'select'>>[];
  populate: readonly CheckedLink<Data, Listed<Given, 'populate'>>[];
  by: CheckedKeys<Data, Option<Given, 'by'>>;
  values: CheckedMeasures<Data, Option<Given, 'values'>>;
}

type LiteralName = keyof Literals<unknown, unknown>;

type CheckedOptions<Data, Given, Wide> = Omit<Wide, LiteralName> & {
  readonly [Name in keyof Given & keyof Wide & LiteralName]?: Literals<Data, Given>[Name] | undefined;
};

type IsWide<Given, Wide> = Given extends unknown
  ? unknown extends Given
    ? true
    : keyof Wide extends keyof Given
      ? true
      : false
  : never;

/** For a wrapper that reads its parameter. Joining `Wide` to every call's type would double the compiler's work. */
type WideIfGeneric<Wide, Given> = { true: Wide; false: unknown }[`${IsWide<Given, Wide>}`];

/** The parameter for options of the type `Wide`, from which `Given` is inferred. */
export type Checked<Wide, Given, Data, Spec> = NoInfer<WideIfGeneric<Wide, Given>> &
  Inferring<Given, CheckedOptions<Queried<Data, Spec>, Given, Wide> | PassIf<IsWide<Given, Wide>, Wide>>;

type IsOpaque<Given> = Given extends object ? ([keyof Given] extends [never] ? true : false) : true;
type Accepted<Input, Converts> = InferInput<{ '~input': Input; '~convert': Converts }>;

/** Unlike `unknown`, this constraint lets a generic function pass its own argument on. */
export type Anything = {} | null | undefined;

/** The parameter for a patch, from which `Given` is inferred. */
export type CheckedInput<Given, Input, Spec, Converts> =
  | Inferring<
      Given,
      | CheckedPatch<Patched<Accepted<Input, Converts>, Spec>, Given>
      | PassIf<IsOpaque<Given & Anything>, unknown>
    >
  | NoInfer<Partial<Patched<Input, Spec>>>
  | undefined;

/** Options that only may have a `select`, as those of the type `FindOptions`, count as having none. */
type Selected<Given> = Given extends { readonly select: readonly (infer Path extends string)[] }
  ? Path
  : never;
type PopulatedBy<Given> = Given extends {
  readonly populate?: readonly (infer Path extends string)[] | undefined;
}
  ? 'populate' extends keyof Given
    ? Path
    : never
  : never;

/** A record as the `Given` options read it. */
export type Found<Of extends Schema<unknown>, Given> =
  string extends Selected<Given>
    ? Flat<Pick<Stored<Of>, 'id' | '_version'> & Partial<Stored<Of, PopulatedBy<Given>>>>
    : Stored<Of, PopulatedBy<Given>, Selected<Given>>;

type ScalarAt<Data, Path> = Path extends 'id' ? OwnId<Data> : NonNullable<StoredValue<ValueAt<Data, Path>>>;
type IsAlwaysThere<Data, Path> = Path extends 'id' | '_version'
  ? true
  : Path extends keyof Data
    ? undefined extends Data[Path]
      ? false
      : true
    : false;
type KeyOf<Data, Path> =
  unknown extends ValueAt<Data, Path>
    ? unknown
    :
        | ScalarAt<Data, Path>
        | (IsAlwaysThere<Data, Path> extends true ? Extract<ValueAt<Data, Path>, null> : null);

type MeasureOf<Data, Given> = Given extends { readonly min: infer Path } | { readonly max: infer Path }
  ? KeyOf<Data, Path> | null
  : Given extends { readonly avg: unknown }
    ? number | null
    : number;

type Groups<Data, By, Values> = Flat<
  {
    -readonly [Name in keyof By]: KeyOf<
      Data,
      By[Name] extends { readonly path: infer Path } ? Path : By[Name]
    >;
  } & {
    -readonly [Name in keyof Values]: MeasureOf<Data, Values[Name]>;
  }
>;

type Named<Given, Name> = Name extends keyof Given ? NonNullable<Given[Name]> : {};

/** A row that `aggregate` gives for the `Given` options. */
export type Aggregated<Given, Data, Spec> = string extends
  | keyof Named<Given, 'by'>
  | keyof Named<Given, 'values'>
  ? DataRecord
  : Groups<Queried<Data, Spec>, Named<Given, 'by'>, Named<Given, 'values'>>;
