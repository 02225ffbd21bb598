// Compiled under each way that TypeScript resolves modules. The application's own peers meet ours here.
import { Hono } from 'hono';
import type { Schema as JoiSchema } from 'joi';
import type { Kysely } from 'kysely';
import OmniSchema, { compile, type Infer, type Schema } from 'omnischema';
import { createClient } from 'omnischema/client';
import { mock } from 'omnischema/faker';
import { createApp } from 'omnischema/http';
import { toJoi } from 'omnischema/joi';
import { toMongooseModel } from 'omnischema/mongoose';
import { plugin } from 'omnischema/plugins/ui-html5';
import { SchemaForm } from 'omnischema/react';
import { openSqlStore } from 'omnischema/sql';
import { createElement } from 'react';

export const Person = compile({ age: { type: 'Integer', required: true } }, 'People');
export const other: Schema = OmniSchema.compile({ name: 'String' });
export const person: Infer<typeof Person> = mock(Person);
// @ts-expect-error there is no such field
export const name = mock(Person).name;
export const age: number = new (toMongooseModel(Person))().age;
export const joi: JoiSchema = toJoi(Person);
export const form = createElement(SchemaForm, { schema: Person, onSubmit() {} });

const people = createClient({ url: '/api', schemas: [Person] }).collection(Person);
export const ages = (): Promise<{ age: number }[]> =>
  people.find({ where: { age: { gt: 17 } }, select: ['age'] });
// @ts-expect-error there is no such operator
export const misspelt = () => people.count({ where: { age: { gtt: 17 } } });

plugin();
console.log(Person.getHtmlForm());

export async function start(): Promise<Hono> {
  const store = await openSqlStore('sqlite::memory:', [Person]);
  const db: Kysely<{ People: { age: number } }> = store.kysely();
  await db.selectFrom('People').select('age').execute();
  return new Hono().route('/office', createApp<Hono>({ store, schemas: [Person], authorize: () => true }));
}
