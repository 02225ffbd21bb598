import { compile, defineStringType, type Infer, type InferInput } from 'omnischema';
import { expectTypeOf, test } from 'vitest';

test('secret and write-only fields are not public', () => {
  const ApiKey = defineStringType('ApiKey', { traits: { secret: true } });
  const Account = compile({ name: 'String', key: ApiKey, pin: { type: 'Integer', writeOnly: true } });
  expectTypeOf(Account.view('public').parse({})).toEqualTypeOf<{ name?: string }>();
  expectTypeOf(Account.view('create').parse({})).toEqualTypeOf<Infer<typeof Account>>();
});

test('the form view gives what the create view gives', () => {
  const Sale = compile({ note: 'Text', number: { type: 'Integer', db: { sequence: true } } });
  expectTypeOf(Sale.view('form').parse({})).toEqualTypeOf<{ note?: string }>();
});

test('a transform is given its field’s type', () => {
  const Post = compile({
    slug: { type: 'String', trim: true, transform: (text) => text.replaceAll(' ', '-') },
    scores: [{ type: 'Number', transform: (score) => Math.round(score) }],
  });
  expectTypeOf<Infer<typeof Post>>().toEqualTypeOf<{ slug?: string; scores: number[] }>();
  // @ts-expect-error A number has no such method.
  compile({ age: { type: 'Integer', transform: (age) => age.trim() } });
});

test('a converting schema takes text, in its views too', () => {
  const Person = compile({ age: { type: 'Integer', required: true } });
  const Typed = Person.with({ convert: true });
  const Create = Typed.view('create');
  expectTypeOf<{ age: string }>().toExtend<InferInput<typeof Typed>>();
  expectTypeOf<{ age: string }>().toExtend<InferInput<typeof Create>>();
  expectTypeOf<{ age: boolean }>().not.toExtend<InferInput<typeof Typed>>();
  expectTypeOf<Infer<typeof Typed>>().toEqualTypeOf<{ age: number }>();
  expectTypeOf(Person.with({ locale: 'de' })).toEqualTypeOf<typeof Person>();
  expectTypeOf(Typed).toExtend<typeof Person>();
});
