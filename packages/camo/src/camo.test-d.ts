import { compile } from 'omnischema';
import { expectTypeOf } from 'vitest';
import './index.js';

const Contact = compile(
  { name: { type: 'String', required: true }, age: 'Integer' },
  'Contact',
).getCamoClass();

class Greeter extends Contact {
  greet(): string {
    return `Hello, ${this.name}`;
  }
}

expectTypeOf(Contact.create({ name: 'Ada' }).age).toEqualTypeOf<number | undefined>();
expectTypeOf(await Greeter.find()).toEqualTypeOf<Greeter[]>();
expectTypeOf(await Greeter.create().save()).toEqualTypeOf<Greeter>();
// @ts-expect-error an age is a number
Contact.create({ age: 'old' });
