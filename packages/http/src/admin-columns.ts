// Finds at compile time the names in `admin.columns` that `createApp` would throw for. A name or a schema that is not
// known literally proves nothing, and is left for the run time to check.

type Literal<Name> = Name extends string ? ({} extends Record<Name, 1> ? never : Name) : never;
type Typed<Spec = unknown, Name = unknown> = { readonly '~spec': Spec; readonly collectionName: Name };
type Listed<Given> = Given extends Typed
  ? Given
  : Given extends readonly (infer Item)[]
    ? Item
    : Given[keyof Given];

/** The fields of a schema and of its subtypes, which its list may show too. */
type FieldNames<Schemas, Spec> =
  Schemas extends Typed<infer Own>
    ? unknown extends Own
      ? string
      : Own extends Spec
        ? keyof Own
        : never
    : never;

type ColumnFault<Schemas, Name extends string, Column> = [Extract<Schemas, Typed<unknown, Name>>] extends [
  never,
]
  ? Name extends Extract<Schemas, Typed>['collectionName']
    ? never
    : `No schema is named "${Name}".`
  : `${Name} has no field "${Exclude<Literal<Column>, FieldNames<Schemas, Extract<Schemas, Typed<unknown, Name>>['~spec']>>}".`;

type ColumnFaults<Schemas, Columns, Name = keyof Columns> = unknown extends Schemas
  ? never
  : Name extends Literal<Name> & keyof Columns
    ? ColumnFault<Schemas, Name, Columns[Name] extends readonly (infer Column)[] ? Column : never>
    : never;

/** The admin's options, if their columns are fields of the given schemas. Otherwise a type that quotes the fault. */
export type WithKnownColumns<
  Given,
  Columns,
  Faults = [keyof Columns] extends [never] ? never : ColumnFaults<Listed<Given>, Columns>,
> = {
  readonly schemas: Given;
  readonly admin?:
    | boolean
    | undefined
    | {
        readonly columns?:
          | (Columns & NoInfer<[Faults] extends [never] ? unknown : { readonly error: Faults }>)
          | undefined;
      };
};
