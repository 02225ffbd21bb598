import type { ObjectSchema } from 'joi';
import { compile, type Infer } from 'omnischema';
import { expectTypeOf } from 'vitest';
import './classic.js';
import { toJoi } from './index.js';

const Contact = compile({ name: { type: 'FullName', required: true }, age: 'Integer' });
type Contact = Infer<typeof Contact>;

expectTypeOf(toJoi(Contact)).toEqualTypeOf<ObjectSchema<Contact>>();
expectTypeOf(Contact.getValidator().validate({})).toEqualTypeOf<Contact>();
expectTypeOf(Contact.getValidator().isValid({})).toEqualTypeOf<Contact | false>();
