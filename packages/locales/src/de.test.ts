import { compile, createIssue, type IssueCode } from 'omnischema';
import { expect, test } from 'vitest';
import fallback, { de, translate } from './de.js';

test('the catalogue has three names', () => {
  expect([de, fallback]).toEqual([translate, translate]);
});

test.for<[IssueCode, object, string]>([
  ['min', { min: 1.5 }, 'muss mindestens 1,5 sein'],
  ['max', { max: 3, exclusive: true }, 'muss kleiner als 3 sein'],
  ['min', { min: 1, unit: 'items' }, 'muss mindestens 1 Eintrag haben'],
  ['max', { max: 8, unit: 'characters' }, 'darf höchstens 8 Zeichen haben'],
  ['min', { min: '2000-12-31', unit: 'time' }, 'darf nicht vor 31.12.2000 liegen'],
  ['scale', { multipleOf: 0.5 }, 'muss ein Vielfaches von 0,5 sein'],
  ['enum', { options: ['Yes', 'Large'] }, 'muss einer dieser Werte sein: Ja, Large'],
  ['type', { expected: 'Number', currency: 'USD' }, 'muss ein Betrag in USD sein'],
  ['type', { expected: 'Number', example: '1234,56' }, 'muss eine Zahl sein, geschrieben wie 1234,56'],
  ['unknown', { withheld: true }, 'kann nicht gesetzt werden'],
  ['rule', { equals: true }, 'muss akzeptiert werden'],
  ['format', { format: 'constructor' }, 'muss im Format constructor sein'],
])('%s with %j', ([code, params, predicate]) => {
  expect(createIssue({ label: 'Feld' }, code, [], { ...params }, translate).message).toBe(
    `Feld ${predicate}.`,
  );
});

test("German options are read, and a rule's own message stands", () => {
  const schema = compile({
    ok: 'YesNo',
    code: { type: 'String', validation: { rules: () => 'Nope {label}' } },
  });
  expect(schema.parse({ ok: 'nein' }, { convert: true, translate })).toEqual({ ok: false });
  expect(schema.safeParse({ code: 'a' }, { translate }).issues?.[0]?.message).toBe('Nope {label}');
});
