import type { Schema } from 'omnischema';
import { attributes, type Content, type Html, html } from 'omnischema/html';
import { type Problem, TITLES } from '../../protocol/problem.js';
import { isA, publicPaths } from '../../resources/paths.js';
import type { AdminContext } from '../admin-context.js';

export interface Page {
  readonly heading: string;
  /** The schema whose pages this is one of. */
  readonly schema?: Schema;
  /** It lies below the schema's list, and leads back there. */
  readonly isBelowList?: boolean;
  readonly actions?: Content;
  readonly content: Content;
  readonly status?: number;
  /** It holds a form, to which the browser's Back must be able to return. */
  readonly hasForm?: boolean;
}

/** The pages have no scripts and no inline styles, so the policy can forbid nearly everything. */
export const PAGE_HEADERS = {
  'content-security-policy':
    "default-src 'none'; style-src 'self'; img-src data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cache-control': 'no-store',
};

/**
 * Back shows the browser's copy of a page, with what was typed, and there is none under `no-store`. Every other way
 * to the page still asks the server.
 */
const FORM_HEADERS = { 'cache-control': 'private, no-cache' };

/** No schema's pages can lie there, unless it is named like a file. */
export const STYLESHEET = 'style.css';

const hasDateTimes = (schema: Schema): boolean =>
  publicPaths(schema).some(({ field }) => isA(field, 'DateTime') && !isA(field, 'Date', 'Time'));

function documentOf(home: string, title: string, body: Html, status = 200, headers?: object): Response {
  const markup = html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<title>${title}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${home}/${STYLESHEET}">
</head>
<body>
${body}
</body>
</html>`;
  return new Response(String(markup), {
    status,
    headers: { ...PAGE_HEADERS, ...headers, 'content-type': 'text/html; charset=utf-8' },
  });
}

export async function respond(context: AdminContext, page: Page): Promise<Response> {
  const { heading, schema, actions, content, status } = page;
  const { home, admin } = context;
  // A page that reports a failure must not fail over its side bar.
  const listed = await context.permitted('list').catch((error: unknown) => {
    if (status === 500) return [];
    throw error;
  });
  const links = listed.map(
    (other) =>
      html`<li><a${attributes({ href: context.url(other), 'aria-current': other === schema && 'true' })}>${context.label(other)}</a></li>`,
  );
  const above = page.isBelowList ? listed.find((other) => other === schema) : undefined;
  const body = html`<a class="skip" href="#main">Skip to the content</a>
<header class="side">
<a class="brand" href="${home}">${admin.title}</a>
<nav aria-label="Collections"><ul>${links}</ul></nav>
${schema && hasDateTimes(schema) && html`<p class="zone">Time zone: ${admin.timeZone ?? 'UTC'}</p>`}
</header>
<main id="main">
${above && html`<a class="back" href="${context.listUrl(above)}">${context.label(above)}</a>`}
<div class="headline"><h1>${heading}</h1><div class="actions">${actions}</div></div>
${content}
</main>`;
  return documentOf(
    home,
    `${heading} · ${admin.title}`,
    body,
    status,
    page.hasForm ? FORM_HEADERS : undefined,
  );
}

/** It asks nothing of `authorize` or the store, either of which may be what failed. */
export function problemPage(
  { status, message, particulars }: Problem,
  home: string,
  title: string,
  wasPosted: boolean,
): Response {
  const body = html`<header class="side"><a class="brand" href="${home}">${title}</a></header>
<main>
<div class="headline"><h1>${TITLES[status]}</h1></div>
${notice('danger', html`<p>${message}</p>`)}
${wasPosted && html`<p>Your browser’s Back button returns to the form, with what you typed.</p>`}
<p><a href="${home}">Go to the overview</a></p>
</main>`;
  return documentOf(home, `${TITLES[status]} · ${title}`, body, status, particulars.headers);
}

export function redirect(location: string): Response {
  return new Response(null, { status: 303, headers: { location } });
}

export function notice(tone: 'success' | 'warning' | 'danger', content: Content): Html {
  return html`<div class="notice ${tone}" role="${tone === 'success' ? 'status' : 'alert'}">${content}</div>`;
}

/** A notice that must be read before going on. It takes the focus, which also scrolls it into view. */
export function interruption(tone: 'warning' | 'danger', content: Content): Html {
  return html`<div class="notice ${tone}" role="alert" tabindex="-1" autofocus>${content}</div>`;
}

export function linkButton(href: string, text: string, tone = ''): Html {
  return html`<a class="button ${tone}" href="${href}">${text}</a>`;
}

export function hiddenInputs(entries: Iterable<readonly [string, string | number]>): Html[] {
  return [...entries].map(([name, value]) => html`<input type="hidden" name="${name}" value="${value}">`);
}
