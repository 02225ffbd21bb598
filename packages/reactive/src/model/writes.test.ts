import { inspect } from 'node:util';
import { compile, compileValue } from 'omnischema';
import { describe, expect, test, vi } from 'vitest';
import { firstBoard, openBoard, Row, sources } from '../fixtures/board.js';
import { Model } from '../index.js';

describe.each(sources)('a model of %s', (_, source) => {
  test('reads like plain data', () => {
    const { board, data } = openBoard(source);
    expect({ ...data }).toEqual(firstBoard());
    expect([Object.keys(data), 'rows' in data, '$model' in data]).toEqual([['title', 'rows'], true, false]);
    expect([JSON.stringify(data), String(board)]).toEqual(Array(2).fill(JSON.stringify(firstBoard())));
    expect(Array.isArray(data.rows)).toBe(true);
    expect([...data.rows].map(({ name }) => name)).toEqual(['a', 'b', 'c']);
    expect(data.rows.indexOf(data.rows[1])).toBe(1);
    expect(Object.getPrototypeOf(data.rows[0])).toBe(Object.prototype);
    expect(inspect(data)).toBe(inspect(firstBoard()));
  });

  test.each([
    (data) => (data.rows[0].score = 9),
    (data) => (data.note = 'new'),
    (data) => delete data.note,
    (data) => Object.defineProperty(data, 'title', { value: 'Defined' }),
    (data) => (data.rows[3] = { name: 'd', score: 4 }),
    (data) => (data.rows.length = 1),
    (data) => data.rows.push({ name: 'd', score: 4 }, { name: 'e', score: 5 }),
    (data) => data.rows.pop(),
    (data) => data.rows.shift(),
    (data) => data.rows.unshift({ name: 'd', score: 4 }),
    (data) => data.rows.splice(-2, 1, { name: 'd', score: 4 }, { name: 'e', score: 5 }),
    (data) => data.rows.sort((first, second) => first.score - second.score),
    (data) => data.rows.sort(() => 0),
    (data) => data.rows.reverse(),
    (data) => data.rows.fill({ name: 'd', score: 4 }, 1),
    (data) => data.rows.copyWithin(0, 1),
  ])('applies %s as a plain object does, and tells once', (write) => {
    const { board, data, told } = openBoard(source);
    const plain = firstBoard();
    expect(write(data)).toEqual(write(plain));
    expect([board.toJSON(), told, board.errors]).toEqual([plain, ['next'], []]);
  });

  test.each([
    [(data) => (data.rows[1].score = -1), 'rows.1.score: min'],
    [(data) => (data.other = 1), 'other: unknown'],
    [(data) => delete data.title, 'title: required'],
    [(data) => Object.defineProperty(data, 'title', { value: 7 }), 'title: type'],
    [(data) => Object.defineProperty(data, 'title', { get: () => 'a' }), 'title: unknown'],
    [(data) => (data[Symbol('s')] = 1), 'Symbol(s): unknown'],
    [(data) => (data.rows.label = 'a'), 'rows.label: unknown'],
    [(data) => (data.rows.length = 0), 'rows: min'],
    [(data) => (data.rows.length = 4), 'rows.3: required'],
    [(data) => (data.rows.length = 2 ** 32 - 1), 'rows: limit'],
    [(data) => delete data.rows[0], 'rows.0: required'],
    [(data) => data.rows.push({ name: 'd' }, {}), 'rows.4.name: required'],
    [(data) => data.rows.unshift({ name: 'd' }, { name: 'e' }, { name: 'f' }), 'rows: max'],
    [(data) => data.rows.splice(0, 2, 7), 'rows.0: type'],
    [(data) => data.rows.fill({ name: 7 }, 2), 'rows.2.name: type'],
    [(data) => (data.$model.model = { rows: [{ name: 'z' }] }), 'title: required'],
  ])('refuses %s without a trace, and lives on', (write, fault) => {
    const { board, data, told } = openBoard(source);
    const rows = [...data.rows];
    write(data);
    expect([String(board), told, board.errors.length]).toEqual([JSON.stringify(firstBoard()), [fault], 1]);
    expect(rows.map((row) => data.rows.indexOf(row))).toEqual([0, 1, 2]);
    data.title = 'Next';
    expect([told.at(-1), board.errors]).toEqual(['next', []]);
  });

  test('fills in defaults', () => {
    const { data } = openBoard(source);
    data.rows.push({ name: 'd' });
    delete data.rows[0].score;
    expect(data.rows.map(({ score }) => score)).toEqual([0, 1, 2, 0]);
  });

  test('shares nothing with what is assigned in or read out', () => {
    const { board, data } = openBoard(source);
    const row = { name: 'd', score: 4 };
    data.rows.fill(row, 1);
    row.score = -1;
    data.rows[1].score = 5;
    board.toJSON().rows[0].score = -1;
    Object.getOwnPropertyDescriptor(data, 'rows').value[0].score = -1;
    data.rows.sort((first) => ((first.name = ''), 0));
    expect(data.rows.map(({ name, score }) => name + score)).toEqual(['a3', 'd5', 'd4']);
  });

  test('refuses data that contains itself, and takes `__proto__` as data', () => {
    const { data, told } = openBoard(source);
    const loop: Record<string, unknown> = {};
    loop.left = loop.right = loop;
    data.extra = loop;
    data.extra = {};
    data.extra.__proto__ = { polluted: true };
    expect(told).toEqual(['extra: limit', 'next', 'next']);
    expect([JSON.stringify(data.extra), data.extra.polluted]).toEqual([
      '{"__proto__":{"polluted":true}}',
      undefined,
    ]);
  });

  test('starts blank, and takes no write until the whole is valid', () => {
    const board = new Model(source);
    board.model.note = 'early';
    expect(board.errors[0]).toMatchObject({ path: ['title'], code: 'required' });
    board.transaction((data) => Object.assign(data, firstBoard()));
    expect(board.toJSON()).toEqual(firstBoard());
  });
});

test('only what a write calls into question is checked again', () => {
  const checked: string[] = [];
  const note = (name: string) => () => checked.push(name) > 0;
  const Line = compile({ n: 'Integer' }, { rules: [note('line')] });
  const model = new Model(
    compile(
      { lines: [Line], from: 'Integer', to: 'Integer', title: 'String' },
      { rules: [{ fields: ['from'], check: note('span') }] },
    ),
  );
  model.model = { lines: [{ n: 1 }, { n: 2 }, { n: 3 }] };
  checked.length = 0;
  model.model.title = 'a';
  model.model.lines.reverse();
  model.model.lines.shift();
  expect(checked).toEqual([]);
  model.model.lines[1].n = 7;
  model.model.lines.push({});
  expect(checked).toEqual(['line', 'line']);
});

test('dates, sets and bytes are copied on the way in and out', () => {
  const model = new Model(compile({ at: 'DateTime', any: 'Any' }));
  const [at, set, bytes] = [new Date(5), new Set([1]), Buffer.from([1])];
  model.model = { at, any: { set, bytes } };
  for (const holder of [{ at, any: { set, bytes } }, model.model, model.toJSON(), model.snapshot()]) {
    holder.at.setTime(NaN);
    holder.any.set.clear();
    holder.any.bytes.fill(0);
  }
  expect(model.toJSON()).toEqual({ at: new Date(5), any: { set: new Set([1]), bytes: Buffer.from([1]) } });
});

test('the root may be an array or a lone value', () => {
  const rows = new Model(compileValue([Row]));
  rows.model.push({ name: 'a' });
  const count = new Model({ type: 'integer' });
  count.model = 1;
  count.model = 'two';
  expect([rows.toJSON(), count.model, count.errors.length]).toEqual([[{ name: 'a', score: 0 }], 1, 1]);
});

test('takes the options of parsing', () => {
  const row = new Model(Row, {
    convert: true,
    translate: (key) => (key === 'min' ? 'Zu klein.' : undefined),
  });
  row.model = { name: 'a' };
  row.model.score = '12';
  row.model.score = '-1';
  expect([row.model.score, row.errors[0].message, row.model.$model.options.convert]).toEqual([
    12,
    'Zu klein.',
    true,
  ]);
});

describe('a transaction', () => {
  function openRange(check = ({ from, to }) => from <= to) {
    const range = new Model(
      compile(
        { from: 'Integer', to: 'Integer' },
        { rules: [(record) => record.from === undefined || check(record)] },
      ),
    );
    range.model = { from: 1, to: 2 };
    const observer = { next: vi.fn(), error: vi.fn() };
    range.subscribe(observer);
    return { range, counts: () => [observer.next.mock.calls.length, observer.error.mock.calls.length] };
  }

  test('is judged and told as one write', () => {
    const { range, counts } = openRange();
    const isAccepted = range.transaction((data) => {
      data.from = 5;
      range.transaction(() => (data.to = data.from + 1));
      expect(data.$model.isDirty).toBe(true);
    });
    expect([isAccepted, range.toJSON(), counts(), range.model.$model.isDirty]).toEqual([
      true,
      { from: 5, to: 6 },
      [1, 0],
      false,
    ]);
    expect(range.transaction((data) => Object.assign(data, { to: 9, from: 10 }))).toBe(false);
    expect([range.toJSON(), counts()]).toEqual([{ from: 5, to: 6 }, [1, 1]]);
  });

  test('keeps nothing if it throws or is async', () => {
    const { range, counts } = openRange();
    expect(() => range.transaction((data) => data.to++ && data.missing.key)).toThrow(TypeError);
    expect(() => range.transaction(async (data) => (data.to = 3))).toThrow('cannot be async');
    expect([range.toJSON(), counts()]).toEqual([{ from: 1, to: 2 }, [0, 0]]);
  });

  test('keeps nothing if a rule throws or writes', () => {
    const { range } = openRange(({ to }) => to === 2 || (range.model.to = 4));
    expect(() => (range.model.to = 3)).toThrow('cannot write');
    expect(range.model.to).toBe(2);
  });
});
