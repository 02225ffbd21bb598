import { compile, type Schema, type Schemas } from 'omnischema';
import { type AppOptions, createApp } from 'omnischema/http';
import { test } from 'vitest';

declare const rest: Omit<AppOptions, 'schemas' | 'admin'>;
const Pet = compile({ name: 'String' }, { name: 'Pet', db: { timestamps: true, inheritance: 'single' } });
const Dog = compile({ breed: 'String' }, 'Dog', Pet);
const Vet = compile({ city: 'City' }, 'Vet');
const schemas = [Pet, Dog, Vet];

test('a wrong name in admin.columns does not compile', () => {
  // @ts-expect-error There is no such field.
  createApp({ ...rest, schemas, admin: { columns: { Pet: ['name', 'nme'] } } });
  // @ts-expect-error The field is another schema's.
  createApp({ ...rest, schemas: { Pet, Vet }, admin: { columns: { Pet: ['city'] } } });
  // @ts-expect-error There is no such schema.
  createApp({ ...rest, schemas, admin: { columns: { Pets: ['name'] } } });
});

test('whatever the run time may accept compiles', () => {
  const names: string[] = ['name'];
  const columns: Record<string, string[]> = {};
  createApp({
    ...rest,
    schemas,
    admin: { pageSize: 5, columns: { Pet: ['breed', 'createdAt'], Vet: names } },
  });
  createApp({ ...rest, schemas, admin: { columns } });
  createApp({ ...rest, schemas, admin: { pageSize: 5 } });
  createApp({ ...rest, schemas, admin: false });
  createApp({ ...rest, schemas: schemas as Schema<unknown>[], admin: { columns: { Cat: ['lives'] } } });
  createApp({ ...rest, schemas: schemas as Schemas, admin: { columns: { Cat: ['lives'] } } });
  createApp({} as AppOptions);
  const generic = <Given extends Schemas>(given: Given) =>
    createApp({ ...rest, schemas: given, admin: { pageSize: 5 } });
  generic([]);
});
