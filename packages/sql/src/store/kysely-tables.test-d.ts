import type { Insertable, Selectable } from 'kysely';
import { compile } from 'omnischema';
import { expectTypeOf, test } from 'vitest';
import type { SqlJoinTable, SqlTables } from '../index.js';

const Tag = compile({ id: { type: 'Integer', required: true } }, 'Tag');
const Post = compile(
  {
    title: { type: 'String', required: true },
    views: { type: 'Integer', default: 0 },
    day: 'Date',
    live: 'YesNo',
    edits: ['DateTime'],
    topic: Tag,
    tags: [Tag],
    replies: [{ schema: 'Post', db: { foreignKeyField: 'parent' } }],
  },
  'Post',
);

type Postgres = SqlTables<{ Post: typeof Post; Tag: typeof Tag; other: 1 }>;
type Sqlite = SqlTables<[typeof Post], 'sqlite'>;

test('there is a table for each schema and each list of references', () => {
  expectTypeOf<keyof Postgres>().toEqualTypeOf<'Post' | 'Tag' | 'Post_tags'>();
  expectTypeOf<Postgres['Post_tags']>().toEqualTypeOf<SqlJoinTable<string, number>>();
});

test('columns have the types that each engine gives', () => {
  type Shared = { id: string; _version: number; title: string; views: number; topic: number | null };
  type Flat<Shape> = { [Key in keyof Shape]: Shape[Key] };
  expectTypeOf<Selectable<Postgres['Post']>>().toEqualTypeOf<
    Flat<Shared & { day: Date | null; live: boolean | null; edits: string[] }>
  >();
  expectTypeOf<Selectable<Sqlite['Post']>>().toEqualTypeOf<
    Flat<Shared & { day: string | null; live: 0 | 1 | null; edits: string }>
  >();
});

test('an insert needs the id and the required fields', () => {
  expectTypeOf<{ id: string; title: string }>().toExtend<Insertable<Postgres['Post']>>();
  expectTypeOf<{ id: string }>().not.toExtend<Insertable<Postgres['Post']>>();
});

test('a column has the name that its field gives', () => {
  const Page = compile(
    {
      wordCount: { type: 'Integer', db: { column: 'word_count' } },
      tags: [{ type: Tag, db: { column: 'labels' } }],
    },
    'Page',
  );
  expectTypeOf<keyof SqlTables<typeof Page>>().toEqualTypeOf<'Page' | 'Page_labels'>();
  expectTypeOf<keyof SqlTables<typeof Page>['Page']>().toEqualTypeOf<'id' | '_version' | 'word_count'>();
});
