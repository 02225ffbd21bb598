import { compile, compileValue, type Infer, type Issue } from 'omnischema';
import { readForm } from 'omnischema/forms';
import { renderForm } from 'omnischema/html';
import { expectTypeOf } from 'vitest';

const Contact = compile({ name: { type: 'FullName', required: true }, phone: ['Phone'] }, 'Contact');

const result = readForm(Contact, new FormData());
if (result.success) expectTypeOf(result.data).toEqualTypeOf<Infer<typeof Contact>>();
else expectTypeOf(result.issues).toEqualTypeOf<Issue[]>();

expectTypeOf(renderForm(Contact, { submitted: result.submitted, issues: result.issues })).toBeString();
expectTypeOf(renderForm(compileValue(['Integer']), { submitted: new URLSearchParams() })).toBeString();

// @ts-expect-error a body is not text
readForm(Contact, 'name=Ada');
