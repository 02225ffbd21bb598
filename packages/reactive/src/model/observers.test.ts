import { compile, DefinitionError } from 'omnischema';
import { from, map } from 'rxjs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Board, boardJson, firstBoard, openBoard, Row, rowJson } from '../fixtures/board.js';
import { Model, RxVO } from '../index.js';

function silenceConsole() {
  const spy = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

describe('observers', () => {
  test('are handed the node that they observe', () => {
    const { board, data } = openBoard();
    const seen: unknown[] = [];
    board.subscribe((node) => seen.push(node));
    data.rows[1].$model.subscribe((node) => seen.push(node));
    data.rows.$model.subscribeTo('1/score', (node) => seen.push([node.path, node.model]));
    data.rows[1].score = 8;
    expect(seen).toEqual([data.$model, data.rows[1].$model, ['#/rows/1/score', 8]]);
    expect(seen[1]).toBe(data.rows[1].$model);
  });

  test.each(['rows.1.name', 'rows[1].name', '/rows/1/name', '#/rows/1/name', ['rows', 1, 'name']])(
    'of %j are told only when it is touched',
    (path) => {
      const { board, data } = openBoard();
      const seen: unknown[] = [];
      board.subscribeTo(path, { next: (node) => seen.push(node.toJSON()), error: () => seen.push('error') });
      data.title = 'a';
      data.title = 7;
      data.rows[0].name = 'x';
      data.rows[1].score = 5;
      data.rows.push({ name: 'd' });
      data.rows.pop();
      data.rows.reverse();
      expect(seen).toEqual([]);
      data.rows[1].name = 'y';
      data.rows[1].name = '';
      data.rows.shift();
      data.rows = [{ name: 'z' }];
      expect(seen).toEqual(['y', 'error', 'x', undefined]);
    },
  );

  test('of a calculated field are told when it changes', () => {
    const total = {
      type: 'Integer',
      calculate: ({ rows }) => rows.reduce((sum, { score }) => sum + score, 0),
    };
    const model = new Model(compile({ rows: [Row], total }));
    const totals: unknown[] = [];
    model.subscribeTo('total', (node) => totals.push(node.model));
    model.model.rows.push({ name: 'a', score: 2 });
    const [row] = model.model.rows;
    row.name = 'b';
    row.score = 5;
    expect(totals).toEqual([2, 5]);
  });

  test('each see a write by another in its turn, with the data as it then was', () => {
    const { board, data } = openBoard();
    const seen: string[] = [];
    board.subscribe(({ model }) => {
      if (model.rows[0].score === 10) data.rows.reverse()[0].score = 20;
      seen.push(`first ${data.rows[0].score}`);
    });
    board.subscribe((node) => seen.push(`second ${node.model.rows[0].score} ${node.toJSON().rows[0].name}`));
    data.rows[0].score = 10;
    expect(seen).toEqual(['first 20', 'second 10 a', 'first 20', 'second 2 c', 'first 20', 'second 20 c']);
  });

  test('that are told late still write to the model as it is now', () => {
    const { board, data } = openBoard();
    board.subscribeTo('title', () => data.rows.reverse());
    board.subscribe(({ model }) => model.rows[0].name === 'a' && (model.rows[0].score = 9));
    data.title = 'go';
    expect(data.rows.map(({ score }) => score)).toEqual([2, 1, 9]);
  });

  test('that throw disturb neither the others nor the writer', () => {
    const logged = silenceConsole();
    const { board, data } = openBoard();
    const last = vi.fn();
    board.subscribe(() => JSON.parse('{'));
    board.subscribe(last);
    data.title = 'a';
    data.title = 'b';
    expect([last.mock.calls.length, logged.mock.calls.length]).toEqual([2, 2]);
  });

  test('that are async and reject are reported in the same way', async () => {
    const logged = silenceConsole();
    const { board, data } = openBoard();
    const reject = () => Promise.reject(new Error('Offline'));
    board.subscribe({ next: reject, error: reject, complete: reject });
    data.title = 'a';
    data.title = 7;
    board.freeze();
    await Promise.resolve();
    expect(logged.mock.calls.map(([, thrown]) => thrown.message)).toEqual(Array(3).fill('Offline'));
  });

  test('that write for ever are stopped', () => {
    const logged = silenceConsole();
    const { board, data } = openBoard();
    board.subscribe(() => data.rows[0].score++);
    data.rows[0].score = 1;
    expect([data.rows[0].score, logged.mock.calls[0][1].name]).toEqual([10_000, 'RangeError']);
  });

  test('hear nothing once unsubscribed, even in the same round', () => {
    const { board, data } = openBoard();
    const observer = vi.fn();
    board.subscribe(() => subscription.unsubscribe());
    const subscription = board.subscribe(observer);
    data.title = 'a';
    expect(observer).not.toHaveBeenCalled();
  });

  test('may be RxJS streams, which a refusal does not end', () => {
    const { board, data } = openBoard();
    const seen: unknown[] = [];
    from(board)
      .pipe(map((node) => node.model.title))
      .subscribe({ next: (title) => seen.push(title), complete: () => seen.push('done') });
    board.errors$.subscribe(([issue]) => seen.push(issue.code));
    data.title = 7;
    data.title = 'a';
    board.freeze();
    expect(seen).toEqual(['type', 'a', 'done']);
  });
});

describe('a node', () => {
  test('knows its place, also after rows move', () => {
    const { board, data } = openBoard();
    const [first, , last] = data.rows;
    const { objectID } = last.$model;
    data.rows.shift();
    data.rows.reverse();
    expect(last.$model).toMatchObject({
      path: '#/rows/0',
      jsonPath: 'rows.0',
      objectID,
      validationPath: 'board#/properties/rows/items',
    });
    expect([
      last.$model.parent === data.rows.$model,
      last.$model.root === data.$model,
      last.$model.rxvo === board,
    ]).toEqual([true, true, true]);
    expect([data.$model.path, data.$model.parent, first.$model.objectID === objectID]).toEqual([
      '#',
      null,
      false,
    ]);
    last.score = -1;
    expect(board.errors[0].path).toEqual(['rows', 0, 'score']);
  });

  test('that was removed no longer reaches the model', () => {
    const { board, data, told } = openBoard();
    const [first] = data.rows;
    data.rows.shift();
    first.score = -1;
    expect([board.toJSON().rows, told]).toEqual([firstBoard().rows.slice(1), ['next']]);
  });

  test('gets, sets and replaces', () => {
    const { data, told } = openBoard();
    const node = data.rows[0].$model;
    expect(node.set('score', 4).set('score', -4).get('score')).toBe(4);
    node.model = { name: 'z' };
    expect([String(node), data.rows[0] === node.model]).toEqual(['{"name":"z","score":0}', true]);
    expect(told).toEqual(['next', 'rows.0.score: min', 'next']);
  });

  test('resets to its first state, if that is valid', () => {
    const { board, data } = openBoard();
    data.rows.push({ name: 'd' });
    Object.assign(data.rows[3], { name: 'e', score: 1 });
    expect(data.rows[3].$model.reset().toJSON()).toEqual({ name: 'd', score: 0 });
    data.rows[0].score = 9;
    board.model = { title: 'Other' };
    board.model = { title: 'Other', rows: [{ name: 'z' }] };
    expect(data.$model.reset().toJSON()).toEqual(firstBoard());

    const unique = new Model(compile({ rows: { type: [Row], validation: { uniqueItems: 'name' } } }));
    unique.model.rows.push({ name: 'a' });
    unique.model.rows[0].name = 'b';
    unique.model.rows.push({ name: 'a' });
    expect([unique.model.rows[0].$model.reset().get('name'), unique.errors[0].code]).toEqual(['b', 'unique']);
  });

  test('freezes itself and all below it', () => {
    const { board, data, told } = openBoard();
    const complete = vi.fn();
    data.rows[0].$model.subscribe({ complete });
    board.subscribeTo('rows.1.name', { complete });
    data.rows.$model.freeze();
    data.rows[0].score = 9;
    data.rows.pop();
    data.title = 'Still open';
    expect([data.rows[0].$model.isFrozen, data.$model.isFrozen, complete.mock.calls.length]).toEqual([
      true,
      false,
      2,
    ]);
    board.freeze().subscribe({ complete });
    board.model = firstBoard();
    expect([board.toJSON(), complete.mock.calls.length]).toEqual([
      { ...firstBoard(), title: 'Still open' },
      3,
    ]);
    expect(told).toEqual(['rows.0.score: rule', 'rows: rule', 'next', 'complete']);
    expect(() => Object.freeze(data)).toThrow('$model.freeze()');
  });

  test('gives a snapshot that changes only where the data does', () => {
    const { board, data } = openBoard();
    const before = board.snapshot();
    expect(board.snapshot()).toBe(before);
    data.rows[0].score = 9;
    const after = board.snapshot();
    expect([before, after.rows[0].score, Object.isFrozen(after.rows)]).toEqual([firstBoard(), 9, true]);
    expect(after.rows[1]).toBe(before.rows[1]);
    data.rows[0].score = -1;
    expect(board.snapshot()).toBe(after);
  });
});

describe('a model', () => {
  test('validates without writing', () => {
    const { board, data, told } = openBoard();
    const verdicts = [
      board.validate('rows.0.score', 1),
      data.rows.$model.validate('9', { name: 'a' }),
      data.rows[0].$model.validate({}),
    ];
    expect([verdicts, board.errors[0].path]).toEqual([
      [true, true, false],
      ['rows', 0, 'name'],
    ]);
    expect([board.toJSON(), told]).toEqual([firstBoard(), []]);
    const blank = new Model(Board);
    expect([
      blank.validate('rows/0/score', 1),
      blank.validate('title', 1),
      blank.validate('nope', 1),
    ]).toEqual([true, false, false]);
  });

  test('finds models and schemas', () => {
    const { board, data } = openBoard();
    expect(board.getModelsInPath('rows.1.name').map(({ $model }) => $model.path)).toEqual([
      '#',
      '#/rows',
      '#/rows/1',
    ]);
    expect(board.getModelsInPath('/rows')[1]).toBe(data.rows);
    expect(board.getSchemaForPath('rows.0.score')).toBe(Row.getField('score'));
    expect([board.schema === Board, board.getSchemaForKey('board') === Board]).toEqual([true, true]);
  });

  test('is made from JSON, with a chosen root and meta-schemas', () => {
    const meta = [{ $id: 'urn:house-style', $schema: 'http://json-schema.org/draft-07/schema#' }];
    const schemas = [{ ...boardJson, $schema: 'urn:house-style' }, rowJson];
    const board = RxVO.fromJSON(JSON.stringify({ schemas, use: 'board', meta }));
    board.model = firstBoard();
    expect([board.schema, board.getSchemaForKey('row#'), board.getSchemaForPath('rows/0')]).toEqual([
      schemas[0],
      rowJson,
      rowJson,
    ]);
    expect(board.getSchemaForPath('rows.0.name')).toEqual(rowJson.properties.name);
    expect([board.model.rows.$model.validationPath, board.getSchemaForPath('nope')]).toEqual([
      'board#/properties/rows',
      undefined,
    ]);
  });

  test.each([
    undefined,
    '{',
    { schemas: [] },
    { schemas: [rowJson], use: 'other' },
    { schemas: [boardJson] },
    { schemas: [{ $schema: 'urn:titled' }], meta: [{ $id: 'urn:titled', required: ['title'] }] },
  ])('refuses the configuration %j', (config) =>
    expect(() => Model.fromJSON(config)).toThrow(DefinitionError),
  );

  test('feeds a pipeline until it is frozen', () => {
    const { board, data } = openBoard();
    const titles = board.pipeline(({ title }) => title);
    const counts = data.rows.$model.pipeline((rows) => rows.length);
    data.title = 'a';
    data.rows.pop();
    board.freeze();
    expect([titles.tap(), counts.tap(), titles.writable, counts.writable]).toEqual(['a', 2, false, false]);
  });
});
