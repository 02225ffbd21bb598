import type { Row } from 'omnischema/store';
import type { Session } from '../connection/session.js';
import { kysely } from '../peer.js';
import { quote } from '../sql-text.js';
import { columnValueSql } from '../tables/expressions.js';
import type { Layout } from '../tables/layout.js';
import { RowCodec } from '../tables/row-codec.js';
import { type Column, columnOfField } from '../tables/table.js';

export const ROWS_AT_ONCE = 2000;

/** All of a table's records in the order of their ids, a page at a time. */
export async function* recordsOf(session: Session, layout: Layout): AsyncGenerator<Row[]> {
  const { sql } = kysely();
  const codec = new RowCodec(layout, session.dialect);
  const select = sql.raw(codec.selectFrom(session.namespace));
  const id = sql.raw(columnValueSql(columnOfField(layout.main, 'id') as Column, quote(layout.main.name)));
  let rows: Row[] = [];
  do {
    const rest = rows.length > 0 ? sql`WHERE ${id} > ${rows.at(-1)?.id}` : sql``;
    rows = (await session.cells(sql`${select} ${rest} ORDER BY ${id} LIMIT ${ROWS_AT_ONCE}`)).map(
      codec.decode,
    );
    yield rows;
  } while (rows.length === ROWS_AT_ONCE);
}
