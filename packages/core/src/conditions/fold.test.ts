import fc from 'fast-check';
import { expect, test } from 'vitest';
import { foldings, foldText } from '../conditions.js';

test('folding is the table, applied to each code point', () => {
  const table = foldings();
  fc.assert(
    fc.property(
      fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: fc.constantFrom(...table.keys()) })),
      (text) => {
        expect(foldText(text)).toBe(
          Array.from(text, (character) => table.get(character) ?? character).join(''),
        );
      },
    ),
    { seed: 1, numRuns: 2000, examples: [['ΟΔΟΣ ΟΔΟΣ'], ['\u00A0\u2028\u3000']] },
  );
});

test('what is folded stays as it is', () => {
  expect([...foldings()].filter(([, folded]) => foldText(folded) !== folded)).toEqual([]);
});

test('of ASCII only the capitals change', () => {
  expect([...foldings().keys()].filter((character) => character < '\x80').join('')).toBe(
    'ABCDEFGHIJKLMNOPQRSTUVWXYZ',
  );
});

test('decomposing first changes nothing but the acute that stands for an apostrophe', () => {
  const differing = [...foldings()].filter(
    ([character, folded]) => foldText(character.normalize('NFKD')) !== folded,
  );
  expect(differing).toEqual([['´', "'"]]);
});

test('the vowel signs of Indic scripts are letters', () => {
  expect(foldText('किताब')).toBe('किताब');
});
