import { getOwn, type Schema } from 'omnischema';
import { type Content, html } from 'omnischema/html';
import { publicFields } from '../../resources/paths.js';
import { present } from '../../resources/present.js';
import type { AdminContext } from '../admin-context.js';
import { prepareCells } from '../show/cells.js';
import { notice } from '../show/layout.js';
import { scrollingTable } from '../show/table.js';
import { hasValue } from '../show/values.js';
import type { BadRow, FileCheck, GoodRow } from './check-file.js';

const SAMPLE_SIZE = 10;

const headings = (labels: readonly string[]): Content =>
  labels.map((label) => html`<th scope="col">${label}</th>`);

function errorTable(context: AdminContext, bad: readonly BadRow[]): Content {
  const rows = bad.flatMap(({ line, issues }) =>
    issues.map(
      ({ path, message }) =>
        html`<tr><th scope="row">${line}</th><td>${path.join('.')}</td><td class="prose">${message}</td></tr>\n`,
    ),
  );
  return html`<section class="related"><div class="headline"><h2>${context.counted(bad.length, 'row has', 'rows have')} errors</h2></div>
${scrollingTable('Errors', headings(['Line', 'Field', 'Error']), rows)}</section>`;
}

async function sampleTable(
  context: AdminContext,
  schema: Schema,
  good: readonly GoodRow[],
): Promise<Content> {
  const shown = good.slice(0, SAMPLE_SIZE).map(({ data }) => present(schema, data));
  const fields = publicFields(schema, context.view).filter(({ name }) =>
    shown.some((record) => hasValue(getOwn(record, name))),
  );
  const cells = await Promise.all(fields.map((field) => prepareCells(context, field, shown, true)));
  const rows = shown.map(
    (record, index) =>
      html`<tr><th scope="row">${good[index]?.line}</th>${cells.map((draw) => html`<td>${draw(record)}</td>`)}</tr>\n`,
  );
  const rest =
    good.length > SAMPLE_SIZE && html`<div class="below"><p>These are the first ${SAMPLE_SIZE}.</p></div>`;
  return html`<section class="related"><div class="headline"><h2>${context.counted(good.length, 'row is', 'rows are')} ready</h2></div>
${scrollingTable('Rows to import', headings(['Line', ...fields.map((field) => context.label(field))]), rows)}${rest}</section>`;
}

/** What was found in a file: its errors by line, and how its good rows were read. */
export async function preview(
  context: AdminContext,
  schema: Schema,
  { good, bad, notices, failure }: FileCheck,
): Promise<Content> {
  return [
    failure !== undefined && notice('danger', html`<p>${failure}</p>`),
    notices.length > 0 &&
      notice(
        'warning',
        notices.map((text) => html`<p>${text}</p>`),
      ),
    bad.length > 0 && errorTable(context, bad),
    failure === undefined && good.length > 0 && (await sampleTable(context, schema, good)),
  ];
}
