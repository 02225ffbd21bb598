// What an editor shows. It runs on TypeScript 5.9, whose language service most editors have.
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

const FILE = fileURLToPath(new URL('editor.ts', import.meta.url));
const SOURCE = `import { compile, type Infer } from 'omnischema';
import { createClient } from 'omnischema/client';
import { withJsonSchema } from 'omnischema/json-schema';
import type { Store } from 'omnischema/store';
const Customer = compile({ name: { type: 'String', required: true }, country: 'Country' }, 'Customer');
const Line = compile({ sku: 'String', quantity: { type: 'Integer', required: true } });
const Invoice = compile(
  { customer: { type: Customer, required: true }, status: { enum: ['draft', 'paid'], default: 'draft' }, lines: [Line] },
  { name: 'Invoice', db: { timestamps: true } },
);
declare const store: Store;
const invoices = store.collection(Invoice);
export const invoice = await invoices.create({ customer: 'id' });
export const found = await invoices.find({ select: ['customer.name'] });
invoices.create({ status: 'paid' });
invoices.find({ where: { stauts: 'paid' } });
invoices.find({ where: { status: 'payed' } });
invoices.find({ where: { 'lines.quantity': { gtt: 1 } } });
invoices.find({ sort: ['-nope'] });
invoices.find({ populate: ['custmer'] });
invoices.update('id', { stauts: 'paid' });
invoices.create({ customer: 'id', status: 'payed' });
invoices.create({ customer: 'id', lines: [{ sku: 1, quantity: 1 }] });
invoices.find({ where: { /* where */ } });
invoices.create({ /* create */ });
createClient({ url: '/api', schemas: [Customer] }).collection(Customer).create({ name: 'Ada' });
export type Described = Infer<ReturnType<typeof withJsonSchema<typeof Customer>>>;
`;

const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => ({
    strict: true,
    module: ts.ModuleKind.NodeNext,
    skipLibCheck: true,
    types: [],
  }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [FILE],
  getScriptVersion: () => '1',
  getScriptSnapshot: (name) =>
    ts.ScriptSnapshot.fromString(name === FILE ? SOURCE : (ts.sys.readFile(name) ?? '')),
});

const hover = (text) =>
  ts
    .displayPartsToString(service.getQuickInfoAtPosition(FILE, SOURCE.indexOf(text)).displayParts)
    .replace(/\s+/g, ' ');

test('a record shows its plain fields', () => {
  expect(hover('invoice =')).toMatchInlineSnapshot(
    `"const invoice: { id: string; _version: number; _type?: string | undefined; customer: string; status: "draft" | "paid"; lines: { sku?: string | undefined; quantity: number; }[]; createdAt: Date; updatedAt: Date; }"`,
  );
  expect(hover('found =')).toMatchInlineSnapshot(
    `"const found: { id: string; _version: number; _type?: string | undefined; customer: { id: string; _version: number; _type?: string | undefined; name: string; }; }[]"`,
  );
});

const errors = () =>
  service
    .getSemanticDiagnostics(FILE)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));

test('each error names the fault near its start', () => {
  const starts = errors().map((error) => error.slice(0, 120));
  const names = ['Missing<"customer">', 'stauts', 'payed', 'gtt', '-nope', 'custmer', 'stauts'];
  expect(starts.slice(0, names.length)).toEqual(names.map((name) => expect.stringContaining(name)));
});

test('no type is too deep for it', () => {
  expect(errors().filter((error) => error.includes('excessively deep'))).toEqual([]);
});

test('a wrong value is set against the values that would do', () => {
  expect(errors()).toEqual(
    expect.arrayContaining([
      `Type '"payed"' is not assignable to type '"draft" | "paid" | null | undefined'.`,
      `Type 'number' is not assignable to type 'string'.`,
    ]),
  );
});

test.each([
  ['where', ['customer', 'status', '$or']],
  ['create', ['customer', 'status', 'lines']],
])('the fields are offered in %s', (place, names) => {
  const { entries } = service.getCompletionsAtPosition(FILE, SOURCE.indexOf(`/* ${place} */`), {});
  expect(entries.map(({ name }) => name)).toEqual(expect.arrayContaining(names));
});
