type Leaf = string | number | boolean | Date | null | undefined;

/** The dotted paths into a record: `lines`, `lines.0`, `lines.0.price`. Past five levels, any text will do. */
export type FormPath<Data, Depth extends unknown[] = []> = unknown extends Data
  ? string
  : Depth['length'] extends 5
    ? string
    : Data extends Leaf
      ? never
      : Data extends readonly (infer Item)[]
        ? `${number}` | `${number}.${FormPath<Item, [...Depth, 0]>}`
        : { [Key in keyof Data & string]: Key | `${Key}.${FormPath<Data[Key], [...Depth, 0]>}` }[keyof Data &
            string];

type Member<Data, Key extends string> = unknown extends Data
  ? unknown
  : Data extends Leaf
    ? never
    : Key extends keyof Data
      ? Data[Key]
      : Data extends readonly (infer Item)[]
        ? Item
        : never;

/** The type of the value at a dotted path. */
export type ValueAt<Data, Path extends string> = Path extends `${infer Key}.${infer Rest}`
  ? ValueAt<Member<Data, Key>, Rest>
  : Member<Data, Path>;

/** A value while it is being edited: any part of it may be missing. */
export type Draft<Data> = unknown extends Data
  ? Data
  : Data extends Leaf
    ? Data
    : Data extends readonly (infer Item)[]
      ? Draft<Item>[]
      : { [Key in keyof Data]?: Draft<Data[Key]> };
