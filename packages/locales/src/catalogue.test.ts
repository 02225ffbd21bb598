import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { compile, createIssue, type IssueCode } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { damages, schemasWithRecords } from '../../../test/support/random-schemas.js';
import { de } from './de.js';
import { es } from './es.js';
import { fr } from './fr.js';

const packages = new URL('../../', import.meta.url);

function sourceOf(folder: string): string {
  const base = new URL(`${folder}/`, packages);
  const names = readdirSync(base, { recursive: true, encoding: 'utf8' }).filter((name) =>
    /(?<!\.test.*)\.tsx?$/.test(name),
  );
  return names.map((name) => readFileSync(new URL(name, base), 'utf8')).join('\n');
}

/** The keys and English texts of the object literals that `opening` begins. */
function entriesIn(source: string, opening: RegExp): [key: string, english: string][] {
  const tables = source.matchAll(new RegExp(`(?:${opening.source})[^{;]*\\{\\n([^]*?)\\n\\}`, 'g'));
  const entries = [...tables].flatMap(([, table = '']) => [...table.matchAll(/^ {2}(\w+):\s+(.*)/gm)]);
  return entries.map(([, key = '', english = '']) => [key, english]);
}

const forms = sourceOf('forms/src');
const issues = sourceOf('core/src/issues');
const keysIn = (name: string): string[] =>
  entriesIn(issues, new RegExp(`const ${name}:`)).flatMap(([key]) => (key === 'other' ? [] : key));

/** What the library asks `translate` for, read from its sources so that a new text cannot be forgotten. */
const TEXTS = [
  ...entriesIn(forms, /const (?:CONTROL|OTHER)_TEXTS =/).map(([key, english]) => [`form.${key}`, english]),
  ...entriesIn(sourceOf('store/src'), /const PREDICATES =/).map(([key]) => [key, '{label}']),
  ...[...sourceOf('tabular/src').matchAll(/(?:fault|fileIssue)\(\s*'\w+',\s*'(\w+)'|cause: '(\w+)',/g)].map(
    ([, one, other]) => [`tabular.${one ?? other}`, ''],
  ),
] as [key: string, english: string][];

const VARIANTS: [IssueCode, Record<string, unknown>][] = [
  ...keysIn('EXPECTED').map((expected) => ['type', { expected }]),
  ...keysIn('FORMATS').map((format) => ['format', { format }]),
  ...keysIn('CAUSES').map((cause) => ['ambiguous', { cause }]),
  ['format', { accept: 'image/png' }],
  ['max', { unit: 'bytes', max: 1_500_000, size: '1.5 MB' }],
] as never;

test('the sources gave their texts', () => {
  expect(TEXTS.map(([key]) => key)).toEqual(
    expect.arrayContaining([
      'form.submit',
      'form.stepOf',
      'form.chooseFile',
      'form.twoDates',
      'unchangeable',
      'tabular.order',
    ]),
  );
  expect(VARIANTS.length).toBeGreaterThan(25);
});

describe.for([
  ['de', de, 'Name ist erforderlich.'],
  ['fr', fr, 'Name est obligatoire.'],
  ['es', es, 'Name es un dato obligatorio.'],
] as const)('the catalogue %s', ([language, translate, required]) => {
  test('names its language and words an issue', () => {
    const { issues: found } = compile({ name: { type: 'String', required: true } }).safeParse(
      {},
      { translate },
    );
    expect([translate('language', {}), found?.[0]?.message]).toEqual([language, required]);
  });

  test('has every text, with its parameters', () => {
    const params = new Proxy({}, { get: (_, name) => `{${String(name)}}` });
    const lacking = TEXTS.filter(([key, english]) => {
      const text = translate(key, params);
      return !text || (english.match(/\{\w+\}/g) ?? []).some((name) => !text.includes(name));
    });
    expect(lacking).toEqual([]);
  });

  test('has its own words for every type, format and cause', () => {
    const word = (code: IssueCode, params: Record<string, unknown>) =>
      createIssue({ label: 'X' }, code, [], params, translate).message;
    const unknown = { expected: '?', format: '?', cause: '?', max: '?' };
    const general = VARIANTS.filter(
      ([code, params]) =>
        word(code, params) === word(code, unknown).replace('?', String(Object.values(params).at(0))),
    );
    expect(general).toEqual([]);
  });

  test('has the labels that the library gives', () => {
    const { fields } = compile({}, { name: 'Thing', db: { timestamps: true, softDelete: true } });
    expect(fields.map(({ label }) => translate('label', { label }))).toEqual(
      Array(3).fill(expect.any(String)),
    );
  });

  test('leaves no issue of random bad data English, or with a gap', () => {
    fc.assert(
      fc.property(
        schemasWithRecords({ count: 1, oddText: false }),
        damages(),
        fc.boolean(),
        ({ schema, records }, damage, convert) => {
          for (const { message } of schema.safeParse(damage(records[0]), { translate, convert }).issues ?? [])
            expect(message).not.toMatch(/ (?:must|is|has|matches|could|needs) |undefined|[{}]/);
        },
      ),
      { seed: 1, numRuns: 150 },
    );
  });
});
