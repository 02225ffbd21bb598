import fc from 'fast-check';
import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { answer, eventually } from './renderer.js';

/** For each type, a value made from a number, and how a German types it. */
const TYPES = {
  String: (n) => [`w${n}`, `w${n}`],
  Integer: (n) => [1000 + n, `1.${String(n).padStart(3, '0')}`],
  Currency: (n) => [n + 0.5, `${n},5`],
  Date: (n) => [new Date(Date.UTC(2031, n % 12, 3)), `3.${(n % 12) + 1}.2031`],
};
const types = fc.array(fc.constantFrom(...Object.keys(TYPES)), { minLength: 1, maxLength: 2 });
const steps = fc.array(
  fc.tuple(
    fc.constantFrom('type', 'type', 'add', 'remove', 'move', 'save', 'save', 'accept', 'accept', 'refuse'),
    fc.nat(99),
  ),
  { minLength: 18, maxLength: 18 },
);

const byName = (list, make) => Object.fromEntries(list.map((type, index) => [`f${index}`, make(type)]));

/** Edits a form and a plain object alike. Each record that the form sends must be that object. */
async function play(open, [own, inRows, script]) {
  const { compile } = createRegistry();
  const Row = compile({ ...byName(inRows, String), cost: { type: 'Integer', ui: { exclude: true } } });
  const schema = compile({ ...byName(own, String), rows: [Row] }, 'Sample');
  const rowOf = (cost) => ({ ...byName(inRows, (type) => TYPES[type](cost)[0]), cost });
  const model = { rows: [1, 2, 3].map(rowOf) };
  const user = await open(schema, { record: model, locale: 'de', isSlow: true });
  const { page } = user;
  let [calls, sent] = [0, undefined];

  async function type(holder, prefix, list, n) {
    const [value, text] = TYPES[list[n % list.length]](n);
    await user.retype(`${prefix}f${n % list.length}`, text);
    holder[`f${n % list.length}`] = value;
  }
  async function settle(outcome) {
    await answer(page, calls - 1, outcome);
    await eventually(() => page.locator('output').textContent()).toContain('idle');
    sent = undefined;
  }
  const doubleClick = (name) => page.getByRole('button', { name, exact: true }).dblclick();
  const acts = {
    type: (n, at) =>
      n % 3 && model.rows[at] ? type(model.rows[at], `rows.${at}.`, inRows, n) : type(model, '', own, n),
    async add(n) {
      await doubleClick('Zu Rows hinzufügen');
      await type((model.rows[model.rows.length] = {}), `rows.${model.rows.length - 1}.`, inRows, n);
    },
    remove: (_, at) => model.rows.splice(at, 1).length > 0 && doubleClick(`Row ${at + 1} entfernen`),
    move: (_, at) =>
      at > 0 &&
      model.rows.splice(at - 1, 2, model.rows[at], model.rows[at - 1]) &&
      doubleClick(`Row ${at + 1} nach oben verschieben`),
    async save() {
      await user.submit.focus();
      await page.keyboard.press('Enter');
      if (!sent) [calls, sent] = [calls + 1, structuredClone(model)];
      const records = await page.evaluate(() => globalThis.calls.map(({ given }) => given[0]));
      expect([records.length, records.at(-1)], await page.locator('form').innerText()).toEqual([calls, sent]);
    },
    async accept() {
      if (!sent) return;
      const stamp = { id: 'r1', _version: calls };
      Object.assign(model, stamp);
      await settle({ stored: { ...sent, ...stamp } });
    },
    refuse: () => sent && settle([{ path: 'rows.0.f0', message: 'Nein.' }]),
  };
  for (const [verb, n] of [...script, ['accept', 0], ['save', 0]])
    await acts[verb](n, n % (model.rows.length || 1));
}

export function testRandomEditing(open) {
  test('random edits, double clicks and slow answers on random schemas save what a simple model does', async () => {
    const numRuns = Number(process.env.RANDOM_RUNS ?? 3);
    for (const run of fc.sample(fc.tuple(types, types, steps), { seed: 13, numRuns })) await play(open, run);
  });
}
