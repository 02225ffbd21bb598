import { createRegistry } from 'omnischema';
import { createForm, describeControl, findNode, type InputNode, readForm } from 'omnischema/forms';
import { describe, expect, test } from 'vitest';
import { plugin } from './classic.js';
import { attributes, defineHtmlType, html, renderFields, renderForm } from './index.js';
import { elementsOf, named, submit } from './page.test.support.js';

const { compile, defineStringType, defineDataType, defineObjectType } = createRegistry();
const controlFor = (field: object | string, value?: unknown) =>
  named(renderForm(compile({ x: field as never }), { record: { x: value } }), 'x');

describe('controls', () => {
  test.for([
    ['FirstName', { type: 'text', autocomplete: 'given-name' }],
    ['Email', { type: 'text', inputmode: 'email', autocapitalize: 'none', autocomplete: 'email' }],
    ['Phone', { type: 'tel' }],
    ['Url', { type: 'text', inputmode: 'url' }],
    ['Password', { type: 'password', autocomplete: 'new-password' }],
    ['CreditCardNumber', { type: 'text', inputmode: 'numeric', autocomplete: 'cc-number' }],
    ['Currency', { type: 'text', inputmode: 'text' }],
    [
      { type: 'Integer', required: true, validation: { min: 13, max: 110 } },
      { type: 'text', required: '', inputmode: 'numeric' },
    ],
    [
      { type: 'Date', validation: { min: '2000-01-01' } },
      { type: 'date', min: '2000-01-01' },
    ],
    ['DateTime', { type: 'datetime-local' }],
    ['Time', { type: 'time' }],
    ['Boolean', { type: 'checkbox' }],
    [
      { type: 'Boolean', validation: { equals: true } },
      { type: 'checkbox', required: '' },
    ],
    ['OnOff', { type: 'checkbox', role: 'switch' }],
    [{ type: 'YesNo', ui: { presentation: 'checkbox' } }, { type: 'checkbox' }],
    [
      { type: 'Sex', ui: { presentation: 'radio' } },
      { type: 'radio', value: 'M' },
    ],
  ] as const)('%j has the attributes %j', ([field, expected]) => {
    expect(controlFor(field)?.attributes).toMatchObject(expected);
  });

  test('text of several lines, JSON and options have elements of their own', () => {
    const tags = [
      controlFor('Text'),
      controlFor('String', 'a\nb'),
      controlFor('Object'),
      controlFor('YesNo'),
    ];
    expect(tags.map((element) => element?.tag)).toEqual(['textarea', 'textarea', 'textarea', 'select']);
  });

  test.for([
    { type: 'Boolean', required: true },
    { type: 'String', required: true, default: 'a' },
    { type: 'String', required: true, nullable: true },
    { type: 'String', required: 'present' },
  ])('%j may be left blank in the browser, and is then accepted', (field) => {
    const schema = compile({ x: field as never });
    expect(controlFor(field)?.attributes).not.toHaveProperty('required');
    expect(readForm(schema, submit(renderForm(schema))).success).toBe(true);
  });

  test('what a number box would blank is shown again in a text box', () => {
    const schema = compile({ age: 'Integer' });
    const page = renderForm(schema, readForm(schema, { age: 'ten' }));
    expect(named(page, 'age')?.attributes).toMatchObject({
      type: 'text',
      value: 'ten',
      'aria-invalid': 'true',
    });
  });

  test('a required select can be blanked only inside what may be left out', () => {
    const size = { enum: 'S|L', required: true } as const;
    const schema = compile({ size, gift: compile({ size }) });
    const record = { size: 'S', gift: { size: 'L' } } as const;
    const page = renderForm(schema, { record });
    expect(['size', 'gift.size'].map((name) => named(page, name)?.inner.length)).toEqual([2, 3]);
    expect(readForm(schema, submit(page, { 'gift.size': '' }), { record }).data).toEqual({ size: 'S' });
  });

  test('options that look alike as text stay apart', () => {
    const schema = compile({ x: { enum: [1, '1', '', 'a\nb', null] } });
    const page = renderForm(schema, { record: { x: 1 } });
    const picked = named(page, 'x')?.inner.map(
      ({ attributes: { value } }) => readForm(schema, { x: value }, { record: { x: 1 } }).data?.x,
    );
    expect(picked).toEqual([1, '1', '', 'a\nb', null]);
  });

  test('choices apply to every row, and a populated reference is kept whole', () => {
    const Product = compile({ name: 'String', pin: 'Password' }, 'Product');
    const schema = compile({ lines: [compile({ product: Product })] });
    const record = { lines: [{ product: { id: 'p1', pin: '1234', name: 'Gear' } }] };
    const page = renderForm(schema, {
      record,
      choices: { 'lines.product': [{ value: 'p2', label: 'Cog' }] },
    });
    expect(named(page, 'lines.0.product')?.inner.map(({ text }) => text)).toEqual(['None', 'Cog', 'Gear']);
    expect(readForm(schema, submit(page), { record }).data).toEqual(record);
  });
});

describe('the page', () => {
  test('all text is escaped', () => {
    const bad = '"><img src=x>';
    const field = { label: bad, description: bad, ui: { group: bad, placeholder: bad } };
    const schema = compile({
      a: { type: 'String', ...field },
      b: [{ enum: [bad], ...field }],
      c: { map: 'Text' },
    });
    const page = renderForm(schema, {
      record: { a: bad, b: [bad], c: { [bad]: `</textarea>${bad}` } },
      issues: [{ path: ['a'], code: 'rule', message: bad, params: {} }],
      submitLabel: bad,
      attributes: { action: bad, id: bad },
      hidden: { [bad]: bad },
      actions: bad,
    });
    expect(elementsOf(page).filter(({ tag }) => tag === 'img')).toEqual([]);
    expect(() => renderForm(schema, { attributes: { [bad]: '' } })).toThrow(/name of an HTML attribute/);
  });

  test('hidden values and Passwords reach neither the page nor what was submitted', () => {
    const Row = compile({ name: 'String', cost: { type: 'String', ui: { exclude: true } }, pin: 'Password' });
    const schema = compile({ rows: [Row], keys: { type: [{ type: 'String', ui: { exclude: true } }] } });
    const record = { rows: [{ name: 'a', cost: 'SECRET', pin: 'SECRET' }], keys: ['SECRET'] };
    const page = renderForm(schema, { record });
    const { submitted } = readForm(schema, submit(page, { 'rows.0.pin': 'SECRET too' }, 'Add to Rows'), {
      record,
    });
    expect(page + JSON.stringify(submitted) + renderForm(schema, { record, submitted })).not.toContain(
      'SECRET',
    );
  });

  test('a typed Password and its confirmation are not shown again, even from the raw body', () => {
    const schema = compile({ pin: 'Password', again: { type: 'String', confirms: 'pin' } });
    expect(renderForm(schema, { submitted: { pin: 'SECRET', again: 'SECRET' } })).not.toContain('SECRET');
  });

  test('a body that was refused as too large is not drawn', () => {
    const schema = compile({ tags: ['String'] });
    const submitted = { '$rows:tags': '.'.repeat(5000) };
    const page = renderForm(schema, { submitted, issues: readForm(schema, submitted).issues });
    expect([page.length < 5000, page.includes('too much')]).toEqual([true, true]);
  });

  test("a union's tag is not asked for, and goes when the rest is blanked", () => {
    const kind = (tag: string, more = {}) => compile({ tag: { enum: [tag], required: true }, ...more });
    const schema = compile({ pay: { oneOf: [kind('cash'), kind('card', { number: 'String' })] } });
    const record = { pay: { tag: 'card', number: '1' } };
    const page = renderForm(schema, { record });
    expect(named(page, 'pay.tag')).toBeUndefined();
    expect(readForm(schema, submit(page, { 'pay.number': '' }), { record }).data).toEqual({});
    expect(readForm(schema, submit(renderForm(schema))).data).toEqual({});
    expect(readForm(schema, submit(renderForm(schema), { 'pay.tag': 'cash' })).data).toEqual({
      pay: { tag: 'cash' },
    });
  });

  test("a fault in a union's control is told once, wherever the union is", () => {
    const either = { anyOf: ['Integer', 'Email'] } as const;
    const schema = compile({ one: either, many: [either], named: { map: either } });
    const record = { one: 1, many: [1], named: { a: 1 } };
    const { issues, submitted } = readForm(
      schema,
      { one: '1.5', 'many.0': '1.5', 'named.a': '1.5' },
      { record },
    );
    expect(issues?.map(({ path }) => path)).toEqual([['one'], ['many', 0], ['named', 'a']]);
    const items = renderForm(schema, { record, issues, submitted }).matchAll(/<li>(.*?)<a/g);
    expect([...items].map(([, place]) => place)).toEqual(['', 'Many 1: ', 'Named 1: ']);
  });

  test('a confirmation is marked as needed while its original is', () => {
    const schema = compile({
      password: { type: 'Password', required: true },
      repeat: { type: 'Password', confirms: 'password' },
    });
    const marked = (record?: object) => renderForm(schema, { record }).split('data-required').length - 1;
    expect([marked(), marked({ password: 'stored hash' })]).toEqual([2, 0]);
  });

  test("a store's issue finds its row, though a blank row came before it", () => {
    const schema = compile({ emails: ['Email'] });
    const { submitted } = readForm(schema, { 'emails.0': '', 'emails.1': 'a@example.com' });
    const page = renderForm(schema, {
      submitted,
      issues: [{ path: ['emails', 0], code: 'unique', message: 'Taken', params: {} }],
    });
    expect(named(page, 'emails.0')?.attributes).toMatchObject({
      value: 'a@example.com',
      'aria-invalid': 'true',
    });
  });

  test('a record that contains itself gives a finite form', () => {
    const Node = compile(
      {
        left: { schema: 'Node', db: { persistence: 'embed' } },
        all: [{ schema: 'Node', db: { persistence: 'embed' } }],
      },
      'Node',
    );
    const record: Record<string, unknown> = {};
    Object.assign(record, { left: record, all: [record, record] });
    expect(readForm(Node, submit(renderForm(Node, { record })), { record }).issues?.[0]?.code).toBe('limit');
  });

  test('a recursive group can be removed, and brought back', () => {
    const Person = compile(
      { name: 'String', boss: { schema: 'Person', db: { persistence: 'embed' } } },
      'Person',
    );
    const record = { name: 'Ada', boss: { name: 'Charles' } };
    const after = (page: string, button: string) =>
      renderForm(Person, { record, ...readForm(Person, submit(page, {}, button), { record }) });
    const removed = after(renderForm(Person, { record }), 'Remove Boss');
    expect(readForm(Person, submit(removed), { record }).data).toEqual({ name: 'Ada' });
    expect(readForm(Person, submit(after(removed, 'Add Boss')), { record }).data).toEqual(record);
  });

  test('a condition on typed text is followed by a button', () => {
    const schema = compile({
      country: 'String',
      state: { type: 'State', when: { field: 'country', is: 'US' } },
    });
    const page = renderForm(schema);
    expect(named(page, 'state')).toBeUndefined();
    const result = readForm(schema, submit(page, { country: 'US' }, 'Update form'));
    expect(result).toMatchObject({ success: false, issues: [] });
    expect(named(renderForm(schema, result), 'state')).toBeDefined();
  });

  test('a button of your own below a control does not take over Enter', () => {
    const page = renderForm(compile({ name: 'String' }), { afterControl: () => html`<button>Find</button>` });
    const buttons = elementsOf(page).filter(
      (element) => element.tag === 'button' || element.attributes.type === 'submit',
    );
    expect(buttons.map(({ text }) => text)).toEqual(['', 'Find', 'Save']);
  });

  test('two sets of fields share a form under their prefixes', () => {
    const schema = compile({ city: 'City', isHome: { type: 'Boolean', default: true } });
    const page = renderFields(schema, { namePrefix: 'from' }) + renderFields(schema, { namePrefix: 'to' });
    const ids = elementsOf(page).flatMap((element) => element.attributes.id ?? []);
    expect(new Set(ids).size).toBe(4);
    const body = submit(page, { 'to.city': 'Rome', 'to.isHome': undefined });
    expect(readForm(schema, body, { namePrefix: 'to' }).data).toEqual({ city: 'Rome', isHome: false });
    expect(readForm(schema, body, { namePrefix: 'from' }).data).toEqual({ isHome: true });
  });
});

describe('types of your own', () => {
  test('attributes reach descendants, and never make a control change its value', () => {
    const Colour = defineStringType('Colour');
    defineHtmlType(Colour, { type: 'color' });
    defineDataType('Shade', {}, Colour);
    expect(controlFor('Shade', '#ff0000')?.attributes.type).toBe('color');
    expect(controlFor('Shade', 'red')?.attributes.type).toBe('text');
  });

  test("attributes may be spelt as in HTML or as in React, and either replaces the type's own", () => {
    const Work = defineDataType('WorkEmail', {}, 'Email');
    defineHtmlType(Work, () => ({ autocomplete: 'off', className: 'wide' }));
    const page = renderForm(compile({ x: Work }), { attributes: { className: 'card' } });
    expect(page.match(/autocomplete="\w+"/g)).toEqual(['autocomplete="off"']);
    expect(named(page, 'x')?.attributes.class).toBe('wide');
    expect(page).toContain('class="card omni-form"');

    const Pin = defineStringType('Pin');
    defineHtmlType(Pin, { inputmode: 'numeric', class: 'short' });
    const control = describeControl(findNode(createForm(compile({ x: Pin })), ['x']) as InputNode);
    expect(control.attributes).toMatchObject({ inputMode: 'numeric', className: 'short' });
  });

  test('a function draws the element, and may not return bare text', () => {
    const Stars = defineDataType('Stars', {}, 'Integer');
    defineHtmlType(
      Stars,
      (control) => html`<star-rating${attributes(control.attributes)}>${control.text}</star-rating>`,
    );
    expect(controlFor('Stars', 4)).toMatchObject({ tag: 'star-rating', text: '4' });
    defineHtmlType(Stars, () => '<b>' as never);
    expect(() => controlFor('Stars')).toThrow(/html`…` template/);
  });

  test('a class is edited through its text', () => {
    defineObjectType(
      'Link',
      'URL',
      {},
      undefined,
      (url: URL) => url.href,
      (text: string) => new URL(text),
    );
    const schema = compile({ x: 'Link' });
    const record = { x: new URL('https://example.com/a') };
    expect(controlFor('Link', record.x)?.attributes.value).toBe('https://example.com/a');
    expect(readForm(schema, { x: 'https://example.com/b' }, { record }).data).toEqual({
      x: new URL('https://example.com/b'),
    });
  });
});

test('the classic methods draw a form and prefixed fields', () => {
  plugin();
  plugin();
  const schema = compile({ name: 'FullName' });
  const [form, ...inside] = elementsOf(
    schema.getHtmlForm('Send', { action: '/x', method: 'get' }, { name: 'Ada' }),
  );
  expect(form?.attributes).toMatchObject({ action: '/x', method: 'get' });
  expect(inside.find(({ tag }) => tag === 'button')?.text).toBe('Send');
  for (const prefix of ['owner', 'owner.']) {
    expect(named(schema.getHtmlFields({ name: 'Ada' }, prefix), 'owner.name')?.attributes.value).toBe('Ada');
  }
});
