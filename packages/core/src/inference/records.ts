import type { DataRecord } from '../support/objects.js';
import type { AlwaysInput, AlwaysOutput, Confirming, Demanded, Hidden, Supplied } from './marks.js';
import type { TypeMap } from './names.js';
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
type NoValue<Field, View, IO> =
  | (View extends 'update' ? (Field extends Demanded ? never : null) : IO extends 'input' ? null : never)
  | (IO extends 'input' ? undefined : never);

type AnyShape<Spec, View extends Lens, IO extends Side> = Flat<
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
export type Shape<Spec, View extends Lens, IO extends Side> = unknown extends Spec
  ? DataRecord
  : string extends keyof Spec
    ? DataRecord
    : AnyShape<Spec, View, IO>;

/** The common fields are settled first, in as few steps as can be. */
type OutputValue<Field> = Field extends { type: keyof TypeMap; nullable?: false; enum?: undefined }
  ? TypeMap[Field['type']]
  : Field extends keyof TypeMap
    ? TypeMap[Field]
    : Field extends readonly [keyof TypeMap]
      ? TypeMap[Field[0]][]
      : Field extends { enum: readonly (string | number)[]; nullable?: false }
        ? Field['enum'][number]
        : Field extends { type: keyof TypeMap; nullable: true; enum?: undefined }
          ? TypeMap[Field['type']] | null
          : Member<Field, 'whole', 'output'>;

type AlwaysKeys<Spec> = { [Key in keyof Spec]: Spec[Key] extends AlwaysOutput ? Key : never }[keyof Spec];

/** A key is optional in an intersection only if it is so on both sides. */
type OutputKeys<Spec> = { [Key in keyof Spec]?: unknown } & { [Key in AlwaysKeys<Spec>]: unknown };

type QuickOutput<Spec, Keys> = { -readonly [Key in keyof Keys]: OutputValue<Spec[Key & keyof Spec]> } & {};

/** The same as `Shape<Spec, 'whole', 'output'>`, which is asked for so often that it has a cheaper path. */
export type Output<Spec> = string extends keyof Spec
  ? DataRecord
  : Spec extends { readonly [name: string]: string | (object & { confirms?: undefined }) }
    ? QuickOutput<Spec, OutputKeys<Spec>>
    : Shape<Spec, 'whole', 'output'>;

/** What a lone field's `parse` returns or accepts. */
export type LoneValue<Field, IO extends Side> =
  | Member<Field, 'whole', IO>
  | (Presence<Field, 'whole', IO> extends 'always' ? never : undefined | NoValue<Field, 'whole', IO>);
