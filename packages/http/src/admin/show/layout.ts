import type { Schema } from 'omnischema';
import { formText } from 'omnischema/forms';
import { attributes, type Content, type Html, html } from 'omnischema/html';
import type { Problem } from '../../protocol/problem.js';
import { isA, publicPaths } from '../../resources/paths.js';
import type { AdminContext } from '../admin-context.js';
import type { AdminSettings } from '../settings.js';
import { SCRIPT_FILE, STYLESHEET } from './assets.js';

export interface Page {
  readonly heading: string;
  /** The schema whose pages this is one of. */
  readonly schema?: Schema;
  /** It lies below the schema's list, and leads back there. */
  readonly isBelowList?: boolean;
  readonly actions?: Content;
  readonly tabs?: Content;
  /** The script gets this part alone when it has a form drawn again. */
  readonly content: Content;
  readonly status?: number;
  /** It holds a form, to which the browser's Back must be able to return. */
  readonly hasForm?: boolean;
}

/** The pages have one script and no inline styles, so the policy can forbid nearly everything. */
export const PAGE_HEADERS = Object.freeze({
  'content-security-policy': [
    "default-src 'none'",
    "script-src 'self'",
    "connect-src 'self'",
    "style-src 'self'",
    "img-src 'self' data:",
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join('; '),
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cache-control': 'no-store',
});

/**
 * Back shows the browser's copy of a page, with what was typed, and there is none under `no-store`. Every other way
 * to the page still asks the server.
 */
const FORM_HEADERS = { 'cache-control': 'private, no-cache' };

const hasDateTimes = (schema: Schema): boolean =>
  publicPaths(schema).some(({ field }) => isA(field, 'DateTime') && !isA(field, 'Date', 'Time'));

function htmlResponse(markup: Html, status = 200, headers?: object): Response {
  return new Response(String(markup), {
    status,
    headers: { ...PAGE_HEADERS, ...headers, 'content-type': 'text/html; charset=utf-8' },
  });
}

function documentOf({ title, words }: AdminSettings, home: string, heading: string, body: Html): Html {
  return html`<!doctype html>
<html lang="${words.language()}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<title>${heading} · ${title}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${home}/${STYLESHEET}">
<script defer src="${home}/${SCRIPT_FILE}"></script>
</head>
<body>
${body}
</body>
</html>`;
}

/** All that the script ever says. */
function scriptTexts({ text, settings: { translate } }: AdminContext): string {
  return JSON.stringify({
    searchHint: text('searchHint'),
    chooseOrClear: text('chooseOrClear'),
    moreChoices: text('moreChoices'),
    updateFailed: text('updateFailed'),
    selectAll: text('selectAll'),
    noMatches: formText('noMatches', {}, translate),
    searchFailed: formText('searchFailed', {}, translate),
  });
}

function sideBar(context: AdminContext, listed: readonly Schema[], schema: Schema | undefined): Html {
  const { home, admin, text } = context;
  const link = (href: string, label: string, isCurrent: boolean): Html =>
    html`<li><a${attributes({ href, 'aria-current': isCurrent && 'true' })}>${label}</a></li>`;
  const links = listed.map((other) => link(context.url(other), context.label(other), other === schema));
  const zone = schema && hasDateTimes(schema) && text('timeZone', { zone: admin.timeZone ?? 'UTC' });
  return html`<header class="side">
<a class="brand" href="${home}">${admin.title}</a>
<nav aria-label="${text('collections')}"><ul>${link(home, text('overview'), !schema)}${links}</ul></nav>
${zone && html`<p class="zone">${zone}</p>`}
</header>`;
}

export async function respond(context: AdminContext, page: Page): Promise<Response> {
  const { heading, schema, actions, tabs, content, status } = page;
  if (context.redraw) return htmlResponse(html`${content}`, status);
  // A page that reports a failure must not fail over its side bar.
  const listed = await context.permitted('list').catch((error: unknown) => {
    if (status === 500) return schema ? [schema] : [];
    throw error;
  });
  const above = page.isBelowList ? listed.find((other) => other === schema) : undefined;
  const body = html`<a class="skip omni-unseen" href="#main">${context.text('skip')}</a>
${sideBar(context, listed, schema)}
<main id="main" data-texts="${scriptTexts(context)}">
${above && html`<a class="back" href="${context.listUrl(above)}">${context.label(above)}</a>`}
<div class="headline"><h1>${heading}</h1><div class="actions">${actions}</div></div>
${tabs}${content}
</main>`;
  const markup = documentOf(context.admin, context.home, heading, body);
  return htmlResponse(markup, status, page.hasForm ? FORM_HEADERS : undefined);
}

/** It asks nothing of `authorize` or the store, either of which may be what failed. */
export function problemPage(
  { status, message, particulars }: Problem,
  home: string,
  admin: AdminSettings,
  wasPosted: boolean,
): Response {
  const { text } = admin.words;
  const heading = text(`status.${status}`);
  // The API's message is English but for the issues, so it is shown only where the status does not say it all.
  const isWorded =
    status === 404 || status === 500 || (status === 403 && particulars.members?.action !== undefined);
  const detail = isWorded
    ? html`<p>${text(`detail.${status}`)}</p>`
    : html`<p${attributes({ lang: !particulars.issues && 'en' })}>${message}</p>`;
  const body = html`<header class="side"><a class="brand" href="${home}">${admin.title}</a></header>
<main>
<div class="headline"><h1>${heading}</h1></div>
${notice('danger', detail)}
${wasPosted && html`<p>${text('backToForm')}</p>`}
<p><a href="${home}">${text('toOverview')}</a></p>
</main>`;
  return htmlResponse(documentOf(admin, home, heading, body), status, particulars.headers);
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

/** A short text that a screen reader hears in full, as "Add to Invoices" for "Add". */
export function abridged(short: string, full: string): Html {
  return html`<span aria-hidden="true">${short}</span><span class="omni-unseen">${full}</span>`;
}

export function hiddenInputs(entries: Iterable<readonly [string, string | number]>): Html[] {
  return [...entries].map(([name, value]) => html`<input type="hidden" name="${name}" value="${value}">`);
}
