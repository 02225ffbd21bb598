// What an editor shows. It runs on TypeScript 5.9, whose language service most editors have.
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

const FILE = fileURLToPath(new URL('editor.ts', import.meta.url));
const SOURCE = `import { compile } from 'omnischema';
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
invoices.find({ where: { /* here */ } });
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

test('each error names the fault near its start', () => {
  const errors = service
    .getSemanticDiagnostics(FILE)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));
  const names = ['{ customer: ', 'stauts', 'payed', 'gtt', '-nope', 'custmer', 'stauts'];
  expect(errors.map((error) => error.slice(0, 160))).toEqual(
    names.map((name) => expect.stringContaining(name)),
  );
});

test('the fields are offered in a condition', () => {
  const { entries } = service.getCompletionsAtPosition(FILE, SOURCE.indexOf('/* here */'), {});
  expect(entries.map(({ name }) => name)).toEqual(expect.arrayContaining(['customer', 'status', '$or']));
});
