import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { createForm, findNode, type InputNode, parseForm, setLocale, setText } from '../index.js';

const Parcel = createRegistry().compile({
  weight: { type: 'Number', validation: { max: 100 } },
  count: 'Integer',
  due: { type: 'Date', validation: { max: '2031-03-31' } },
});

test.for([
  ['weight', 'de', '1.234', '1234'],
  ['count', 'de', '1,234', '1.234'],
  ['due', 'en-GB', '03/04/2031', '04/03/2031'],
  ['weight', 'de', '40-', '40-'],
] as const)('a refused %s keeps its meaning in another locale: %s %s', ([name, locale, typed, shown]) => {
  const form = createForm(Parcel, { locale });
  const node = findNode(form, [name]) as InputNode;
  setText(node, typed);
  setLocale(form, 'en-US');
  expect(node.text).toBe(shown);
  expect(parseForm(form).issues).toMatchObject([{ path: [name] }]);
});
