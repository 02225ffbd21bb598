import type { Schema } from '../schema/schema.js';
import type { Converts, OrText } from './converted.js';
import type { Hidden } from './marks.js';
import type { Output, RecordOf } from './records.js';
import type { Open } from './signatures.js';

/** The record that a schema's `parse` returns. */
export type Infer<Compiled extends { readonly '~output': unknown }> = Compiled['~output'];

/** What a schema's `parse` accepts. After `with({ convert: true })`, that is text and blanks too. */
export type InferInput<Compiled extends { readonly '~input': unknown }> = Compiled extends Converts
  ? OrText<Compiled['~input']>
  : Compiled['~input'];

export type ViewName = 'create' | 'update' | 'form' | 'public' | 'ui';

/** What `compile` returns. */
export type Compiled<Spec, Name> = Schema<Output<Spec>, RecordOf<Spec, 'whole', 'input'>, Spec, Name>;

/** A child's fields over its parent's. A plain intersection stays flat however long the ancestry is. */
export type Inherit<Parent, Own> = [keyof Parent & keyof Own] extends [never]
  ? Parent & Own
  : Omit<Parent, keyof Own> & Own & (Parent extends Open ? Open : unknown);

type Source = { readonly '~spec': unknown; readonly collectionName: unknown };
export type FieldName<Self extends Source> = unknown extends Self['~spec']
  ? string
  : keyof Self['~spec'] & string;

export type Derived<Self extends Source, Key> = unknown extends Self['~spec']
  ? Schema
  : Compiled<Pick<Self['~spec'], Key & keyof Self['~spec']>, Self['collectionName']>;

type Optional<Field> = Field extends
  | string
  | readonly unknown[]
  | { readonly '~value': unknown }
  | { readonly '~output': unknown }
  ? { type: Field; presence: 'partial' }
  : Field & { presence: 'partial' };

export type PartialSchema<Self extends Source> = unknown extends Self['~spec']
  ? Schema
  : Compiled<{ [Key in keyof Self['~spec']]: Optional<Self['~spec'][Key]> }, Self['collectionName']>;

export type ViewSchema<Self extends Source, View extends ViewName> = unknown extends Self['~spec']
  ? Schema
  : Schema<
      RecordOf<Self['~spec'], View, 'output'>,
      RecordOf<Self['~spec'], View, 'input'>,
      {
        [Key in keyof Self['~spec'] as Self['~spec'][Key] extends Hidden[View]
          ? never
          : Key]: Self['~spec'][Key];
      },
      Self['collectionName']
    >;
