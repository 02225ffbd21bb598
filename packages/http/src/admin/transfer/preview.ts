import { getOwn, type Schema } from 'omnischema';
import { isWriteOnly } from 'omnischema/fields';
import { type Content, type Html, html } from 'omnischema/html';
import type { Row } from 'omnischema/store';
import { publicFields } from '../../resources/paths.js';
import { present } from '../../resources/present.js';
import type { AdminContext } from '../admin-context.js';
import { differencesOf } from '../past/differences.js';
import { drawDifference } from '../past/draw-difference.js';
import { lookUpTitles, prepareCells } from '../show/cells.js';
import { notice } from '../show/layout.js';
import { scrollingTable } from '../show/table.js';
import { titlesOf } from '../show/titles.js';
import { hasValue, type TitleLookup } from '../show/values.js';
import { applyEdits } from './edits.js';
import { recordsWith } from './look-up.js';
import { MOST_BAD_ROWS, MOST_SHOWN_CHANGES, type Plan } from './plan.js';
import { type StepOf, stepsOf } from './steps.js';

const SAMPLE_SIZE = 10;
const KINDS = ['new', 'changed', 'unchanged', 'stale', 'bad'] as const;

const headings = (labels: readonly string[]): Content =>
  labels.map((label) => html`<th scope="col">${label}</th>`);

function section(
  { text }: AdminContext,
  heading: string,
  total: number,
  shown: number,
  content: Content,
): Html {
  const rest =
    total > shown && html`<div class="below"><p>${text('import.first', { count: shown })}</p></div>`;
  return html`<section class="related"><div class="headline"><h2>${heading}</h2></div>
${content}${rest}</section>`;
}

function errorTable(context: AdminContext, bad: readonly StepOf<'bad'>[]): Html {
  const { text } = context;
  const shown = bad.slice(0, MOST_BAD_ROWS);
  const rows = shown.flatMap(({ line, issues }) =>
    issues.map(
      ({ path, message }) =>
        html`<tr><th scope="row">${line}</th><td>${path.join('.')}</td><td class="prose">${message}</td></tr>\n`,
    ),
  );
  const table = scrollingTable(
    text('import.errors'),
    headings([text('import.line'), text('import.field'), text('import.error')]),
    rows,
  );
  return section(context, text('import.badRows', { count: bad.length }), bad.length, shown.length, table);
}

async function sampleTable(
  context: AdminContext,
  schema: Schema,
  added: readonly StepOf<'new'>[],
): Promise<Html> {
  const { text } = context;
  const shown = added.slice(0, SAMPLE_SIZE).map(({ data }) => present(schema, data));
  const fields = publicFields(schema, context.view).filter(({ name }) =>
    shown.some((record) => hasValue(getOwn(record, name))),
  );
  const cells = await Promise.all(fields.map((field) => prepareCells(context, field, shown, true)));
  const rows = shown.map(
    (record, index) =>
      html`<tr><th scope="row">${added[index]?.line}</th>${cells.map((draw) => html`<td>${draw(record)}</td>`)}</tr>\n`,
  );
  const labels = [text('import.line'), ...fields.map((field) => context.label(field))];
  const table = scrollingTable(text('import.kind.new'), headings(labels), rows);
  return section(context, text('import.newRows', { count: added.length }), added.length, shown.length, table);
}

/** A row that was tried shows what the store made of it, calculated values included. */
function drawChanges(
  context: AdminContext,
  schema: Schema,
  { record, edits, result }: StepOf<'changed' | 'stale'> & { readonly record: Row },
  titleFor: TitleLookup,
): Content {
  const kind = schema.kindOf(record);
  const [before, after] = [present(schema, record), present(schema, result ?? applyEdits(record, edits))];
  const patterned = edits.flatMap(({ path: [name = ''] }) => (kind.getField(name) ? [] : name));
  const names = [...publicFields(kind, context.view).map(({ name }) => name), ...new Set(patterned)];
  const visible = names.map((name) => ({
    path: [name],
    from: getOwn(before, name),
    to: getOwn(after, name),
  }));
  const secrets = edits.filter(({ field }) => isWriteOnly(field)).map(({ path }) => ({ path: [...path] }));
  const changes = [...visible.filter(({ from, to }) => from !== to), ...secrets];
  return differencesOf(context, kind, { changes }).map((difference) =>
    drawDifference(context, difference, { before, after }, titleFor),
  );
}

async function changeTable(
  context: AdminContext,
  schema: Schema,
  kind: 'changed' | 'stale',
  plan: Plan,
): Promise<Content> {
  const { text } = context;
  const steps = stepsOf(plan, kind);
  if (steps.length === 0) return undefined;
  const first = steps.slice(0, MOST_SHOWN_CHANGES);
  const recordsOf = await recordsWith(
    context,
    schema,
    'id',
    first.map(({ id }) => id),
  );
  const shown = first.flatMap((step) => recordsOf(step.id).map((record) => ({ ...step, record })));
  const titles = await titlesOf(
    context,
    schema,
    shown.map(({ record }) => record),
  );
  const draw = (titleFor: TitleLookup): Html[] =>
    shown.map(
      (step, index) =>
        html`<tr><th scope="row">${step.line}</th><td><a href="${context.recordUrl(schema, step.id)}">${titles[index]}</a></td><td class="prose"><dl class="changes">${drawChanges(context, schema, step, titleFor)}</dl></td></tr>\n`,
    );
  const labels = [text('import.line'), text('record'), text('import.changes')];
  const table = scrollingTable(
    text(`import.kind.${kind}`),
    headings(labels),
    draw(await lookUpTitles(context, draw)),
  );
  const advice = kind === 'stale' && html`<p>${text('import.staleAdvice')}</p>`;
  return section(context, text(`import.${kind}Rows`, { count: steps.length }), steps.length, shown.length, [
    advice,
    table,
  ]);
}

/** What was found in a file: how many rows are of each kind, its errors by line, and what it would write. */
export async function preview(context: AdminContext, schema: Schema, plan: Plan): Promise<Content> {
  const { notices, failure, untried = 0 } = plan;
  const [added, bad] = [stepsOf(plan, 'new'), stepsOf(plan, 'bad')];
  const warnings =
    notices.length > 0 &&
    notice(
      'warning',
      notices.map((text) => html`<p>${text}</p>`),
    );
  const errors = bad.length > 0 && errorTable(context, bad);
  if (failure !== undefined) return [notice('danger', html`<p>${failure}</p>`), warnings, errors];
  const counts = KINDS.map(
    (kind) =>
      html`<div class="panel"><dt>${context.text(`import.kind.${kind}`)}</dt><dd>${context.admin.formats.count(stepsOf(plan, kind).length)}</dd></div>`,
  );
  return [
    html`<dl class="tally">${counts}</dl>`,
    untried > 0 && notice('warning', html`<p>${context.text('import.untried', { count: untried })}</p>`),
    warnings,
    errors,
    await changeTable(context, schema, 'stale', plan),
    await changeTable(context, schema, 'changed', plan),
    added.length > 0 && (await sampleTable(context, schema, added)),
  ];
}
