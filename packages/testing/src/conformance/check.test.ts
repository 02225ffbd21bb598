import { createRegistry } from 'omnischema';
import { expect, test, vi } from 'vitest';
import { assertConformance, checkConformance, formLayer } from '../index.js';

const { compile } = createRegistry();
const Order = compile({
  code: { type: 'String', validation: { max: 4 } },
  day: 'Date',
  lines: [compile({ quantity: { type: 'Integer', validation: { min: 1, max: 99 } } })],
});
const records = [{ code: 'ab', day: '2024-01-01', lines: [{ quantity: 5 }] }];
const layer = (run, more = {}) => ({ name: 'wrong', prepare: () => ({ run, ...more }) });
const findings = async (run) =>
  (await checkConformance(Order, [layer(run)], { records })).disagreements.map(({ kind, path, value }) => [
    kind,
    path.join('.'),
    value,
  ]);

test('a layer that is the core has no disagreement, on mocked records too', async () => {
  const { checked, disagreements } = await checkConformance(Order, [
    layer((input) => Order.safeParse(input)),
  ]);
  expect(disagreements).toEqual([]);
  expect(checked.wrong).toBeGreaterThan(150);
});

test('a bound that is off by one is found, inside a row', async () => {
  const refusesMaximum = (input) => ({ success: Order.is(input) && input.lines?.[0]?.quantity !== 99 });
  expect(await findings(refusesMaximum)).toEqual([['verdict', 'lines.0.quantity', 99]]);
});

test('length counted in UTF-16 units is found', async () => {
  const countsUnits = (input) => ({ success: Order.is(input) && !(input.code?.length > 4) });
  expect(await findings(countsUnits)).toContainEqual(['verdict', 'code', '😀😀😀😀']);
});

test('a day that rolls over into March is found', async () => {
  const rollsOver = (input) =>
    Order.safeParse(input.day === '2023-02-30' ? { ...input, day: '2023-03-02' } : input);
  expect(await findings(rollsOver)).toEqual([['verdict', 'day', '2023-02-30']]);
});

test('a changed value is found, and the message says where', async () => {
  const trims = layer((input) => Order.safeParse(input.code === ' ' ? { ...input, code: '' } : input));
  await expect(assertConformance(Order, [trims], { records })).rejects.toThrow(
    "code = ' ': wrong gives '' at code for the core's ' '",
  );
});

test('a layer that throws is reported, and closed', async () => {
  const close = vi.fn();
  const crashes = layer((input) => (input.code === null ? input.code.length : Order.safeParse(input)), {
    close,
  });
  const { disagreements } = await checkConformance(Order, [crashes], { records });
  expect(disagreements).toMatchObject([{ kind: 'error', value: null, actual: expect.any(TypeError) }]);
  expect(close).toHaveBeenCalledOnce();
});

test("values of your own are tried, and a layer's own keys are not compared", async () => {
  const run = (input) => {
    const result = Order.safeParse(input.code === 'mine' ? null : input);
    return { ...result, data: { ...result.data, stamp: 1 } };
  };
  const { disagreements } = await checkConformance(Order, [layer(run, { ownKeys: ['stamp'] })], {
    records,
    values: ['mine'],
  });
  expect(disagreements.map(({ value }) => value)).toEqual(['mine']);
});

test('a layer that changes its input does not sway the check', async () => {
  const empties = (input) => {
    const result = Order.safeParse(input);
    if (Array.isArray(input.lines)) input.lines.length = 0;
    return result;
  };
  expect(await findings(empties)).toEqual([]);
});

test('the form layer types into nested controls', async () => {
  const { checked } = await checkConformance(compile({ lines: Order.getField('lines') }), [formLayer()]);
  expect(checked.form).toBeGreaterThan(10);
});

test('a check that could not fail is refused', async () => {
  await expect(assertConformance(Order, [layer(() => undefined)], { records })).rejects.toThrow(
    'wrong judged no input',
  );
  await expect(checkConformance(Order, [])).rejects.toThrow('at least one layer');
  await expect(checkConformance(Order, [formLayer()], { records: [] })).rejects.toThrow(
    'at least one record',
  );
  await expect(checkConformance(Order, [formLayer()], { records: [{ code: 1 }] })).rejects.toThrow(
    'Code must be text',
  );
});
