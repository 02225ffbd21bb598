import { compile, type Infer } from 'omnischema';
import { from, type Observable } from 'rxjs';
import { expectTypeOf, test } from 'vitest';
import { Model, type ModelNode, Pipeline } from './index.js';

const Board = compile({ title: { type: 'String', required: true }, rows: [compile({ at: 'Date' })] });
type Board = Infer<typeof Board>;

test('a model has the type of its schema', () => {
  const board = new Model(Board);
  expectTypeOf(board.toJSON()).toEqualTypeOf<Board>();
  expectTypeOf(board.model.title).toEqualTypeOf<string>();
  expectTypeOf(board.model.$model).toEqualTypeOf<ModelNode<Board>>();
  expectTypeOf(from(board)).toEqualTypeOf<Observable<ModelNode<Board>>>();
  board.subscribe((node) => expectTypeOf(node.model.rows[0]?.at).toEqualTypeOf<Date | undefined>());
  board.model.rows.push({ at: new Date() });
  board.model.rows = [];
  // @ts-expect-error a title is text
  board.model.title = 7;
});

test('a model of a JSON Schema has the type that it is given', () => {
  expectTypeOf(new Model({ schemas: [{}] }).toJSON()).toEqualTypeOf<Record<string, unknown>>();
  expectTypeOf(new Model<{ n: number }>({ schemas: [{}] }).model.n).toEqualTypeOf<number>();
});

test('a pipeline has the type of its last step', () => {
  expectTypeOf(new Pipeline(JSON.parse, Board).tap()).toEqualTypeOf<Board | undefined>();
  expectTypeOf(new Pipeline(Board, async ({ title }: Board) => title).tap()).toEqualTypeOf<
    string | undefined
  >();
  expectTypeOf(new Pipeline(Board).pipeline().tap()).toEqualTypeOf<Board | undefined>();
  expectTypeOf(new Pipeline(new Pipeline(Board)).tap()).toEqualTypeOf<Board | undefined>();
  expectTypeOf(new Pipeline().merge(new Pipeline(), Board).tap()).toEqualTypeOf<Board | undefined>();
  expectTypeOf(new Pipeline({ type: 'string' }).tap()).toEqualTypeOf<unknown>();
});
