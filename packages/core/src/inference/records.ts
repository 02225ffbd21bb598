import type { DataRecord } from '../support/objects.js';
import type { AlwaysInput, AlwaysOutput, Confirming, Demanded, Hidden, Supplied } from './marks.js';
import type { NamedTypes } from './names.js';
import type { Lens, Member, Side } from './values.js';

type Flat<Parts> = { [Key in keyof Parts]: Parts[Key] } & {};

type Presence<Field, View extends Lens, IO> = Field extends
  | Hidden[View]
  | (IO extends 'output' ? Confirming : never)
  ? 'absent'
  : View extends 'update'
    ? 'optional'
    : Field extends (IO extends 'output' ? AlwaysOutput : Field extends Supplied ? never : AlwaysInput)
      ? 'always'
      : 'optional';

/** How an optional field can say that it has no value. */
type NoValue<Field, View, IO> = View extends 'update'
  ? (Field extends Demanded ? never : null) | (IO extends 'input' ? undefined : never)
  : IO extends 'input'
    ? null | undefined
    : never;

type AnyRecord<Spec, View extends Lens, IO extends Side> = Flat<
  {
    -readonly [Key in keyof Spec as Presence<Spec[Key], View, IO> extends 'always' ? Key : never]: Member<
      Spec[Key],
      View,
      IO
    >;
  } & {
    -readonly [Key in keyof Spec as Presence<Spec[Key], View, IO> extends 'optional' ? Key : never]?:
      | Member<Spec[Key], View, IO>
      | NoValue<Spec[Key], View, IO>;
  }
>;

/** The record that a spec describes. */
export type RecordOf<Spec, View extends Lens, IO extends Side> = unknown extends Spec
  ? DataRecord
  : string extends keyof Spec
    ? DataRecord
    : AnyRecord<Spec, View, IO>;

// Named here, these are made once. Written within a generic type, they would be instantiated for every field.
type BuiltIn = { type: keyof NamedTypes; nullable?: false; enum?: undefined };
type NullableBuiltIn = { type: keyof NamedTypes; nullable: true; enum?: undefined };
type BuiltInList = readonly [keyof NamedTypes];
type Enumeration = { enum: readonly (string | number)[]; nullable?: false };
type Embedded = {
  type: { '~output': unknown; '~spec': unknown; collectionName: undefined };
  nullable?: false;
};

/** The common fields are settled first, in as few steps as can be. */
type OutputValue<Field> = Field extends BuiltIn
  ? NamedTypes[Field['type']]
  : Field extends keyof NamedTypes
    ? NamedTypes[Field]
    : Field extends Enumeration
      ? Field['enum'][number]
      : Field extends BuiltInList
        ? NamedTypes[Field[0]][]
        : Field extends NullableBuiltIn
          ? NamedTypes[Field['type']] | null
          : Field extends Embedded
            ? Field['type']['~output']
            : Member<Field, 'whole', 'output'>;

type AlwaysKeys<Spec> = { [Key in keyof Spec]: Spec[Key] extends AlwaysOutput ? Key : never }[keyof Spec];

/** A key is optional in an intersection only if it is so on both sides. */
type OutputKeys<Spec> = { [Key in keyof Spec]?: unknown } & { [Key in AlwaysKeys<Spec>]: unknown };

type QuickOutput<Spec extends Record<keyof Keys, unknown>, Keys> = {
  -readonly [Key in keyof Keys]: OutputValue<Spec[Key]>;
} & {};

/** The same as `RecordOf<Spec, 'whole', 'output'>`, which is asked for so often that it has a cheaper path. */
export type Output<Spec> = string extends keyof Spec
  ? DataRecord
  : Spec extends { readonly [name: string]: string | (object & { confirms?: undefined }) }
    ? QuickOutput<Spec, OutputKeys<Spec>>
    : RecordOf<Spec, 'whole', 'output'>;

/** What a single field's `parse` returns or accepts. */
export type LoneValue<Field, IO extends Side> =
  | Member<Field, 'whole', IO>
  | (Presence<Field, 'whole', IO> extends 'always' ? never : undefined | NoValue<Field, 'whole', IO>);
