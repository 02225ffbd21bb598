import type { DataRecord } from 'omnischema';
import { type Html, html } from 'omnischema/html';
import type { AdminContext } from '../admin-context.js';
import { BLANK } from '../show/cells.js';
import { type TitleLookup, valueText } from '../show/values.js';
import type { Difference } from './differences.js';

/** A term and its description. A record that was just created has no `before`, and its values are not marked. */
export function drawDifference(
  context: AdminContext,
  { label, field, from, to, remark }: Difference,
  { before, after }: { readonly before?: DataRecord; readonly after: DataRecord },
  titleFor: TitleLookup,
): Html {
  const { text } = context;
  const old = before && valueText(context, field, from, [before], titleFor);
  const now = valueText(context, field, to, [after], titleFor);
  const marked = [
    old && html`<del><span class="omni-unseen">${text('before')} </span>${old}</del> `,
    now && html`<ins><span class="omni-unseen">${text('after')} </span>${now}</ins>`,
  ];
  const values = before ? marked : now || BLANK;
  return html`<dt>${label}</dt><dd>${remark ? html`<span class="muted">${text(remark)}</span>` : values}</dd>`;
}
