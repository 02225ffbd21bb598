import { attributes, type Content, html } from 'omnischema/html';
import type { AdminContext } from '../admin-context.js';

/** The page that the parameter `page` asks for, counted from 0, or the nearest that exists. */
export const askedPage = ({ query }: AdminContext, count: number): number =>
  Math.max(0, Math.min(Math.trunc(Number(query.get('page'))) || 1, count) - 1);

/** Links to the first and last pages and those around the current one. Pages count from 0. */
export function pageLinks(
  { text }: AdminContext,
  current: number,
  count: number,
  urlOf: (page: number) => string,
): Content {
  if (count < 2) return false;
  const exists = (page: number): boolean => page >= 0 && page < count;
  const pages = [...new Set([0, current - 1, current, current + 1, count - 1])].filter(exists);
  const numbers = pages.map((page, index) => {
    const gap = page - (pages[index - 1] ?? page) > 1 && html`<span aria-hidden="true">…</span>`;
    const own = {
      href: urlOf(page),
      'aria-label': text('page', { count: page + 1 }),
      'aria-current': page === current && 'page',
    };
    return html`${gap}<a${attributes(own)}>${page + 1}</a>`;
  });
  const step = (page: number, rel: string, label: string): Content =>
    exists(page) && html`<a href="${urlOf(page)}" rel="${rel}">${label}</a>`;
  return html`<nav class="pages" aria-label="${text('pages')}">${step(current - 1, 'prev', text('previous'))}${numbers}${step(current + 1, 'next', text('next'))}</nav>`;
}
