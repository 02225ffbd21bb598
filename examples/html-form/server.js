import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { readForm } from 'omnischema/forms';
import { html, renderForm, unsafeHtml } from 'omnischema/html';
import { german } from './german.js';
import { choices, firstOrder, Order } from './order.js';

const LARGEST_BODY = 1_000_000;
const POLICY = "default-src 'none'; style-src 'self'; form-action 'self'";
const STYLESHEET = `${readFileSync(createRequire(import.meta.url).resolve('omnischema/html/style.css'), 'utf8')}
  html { color-scheme: light dark; background: light-dark(#eceef3, #0c0e13); font-family: system-ui, sans-serif; }
  main { max-width: 48rem; margin: 1.5rem auto; }`;

function page(language, form, isSaved) {
  const [title, saved] = language === 'de' ? ['Bestellung', 'Gespeichert.'] : ['Order', 'Saved.'];
  return String(html`<!doctype html>
<html lang="${language}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="stylesheet" href="/style.css">
<main>
<h1>${title}</h1>
<p><a href="/en" lang="en">English</a> · <a href="/de" lang="de">Deutsch</a></p>
${isSaved && html`<p role="status">${saved}</p>`}
${unsafeHtml(form)}
</main>
</html>`);
}

async function bodyOf(request) {
  let text = '';
  for await (const chunk of request.setEncoding('utf8')) {
    text += chunk;
    if (text.length > LARGEST_BODY) return undefined;
  }
  return new URLSearchParams(text);
}

/** A server that edits one order, held in memory. */
export function createOrderServer(onSave) {
  let record = firstOrder;

  async function answer(request) {
    const [path, query] = request.url.split('?');
    if (path === '/style.css') return [200, { 'content-type': 'text/css' }, STYLESHEET];
    const language = path === '/de' ? 'de' : 'en';
    const options = { record, choices, locale: language, translate: language === 'de' ? german : undefined };
    const show = (status, more) => [
      status,
      { 'content-type': 'text/html; charset=utf-8', 'content-security-policy': POLICY },
      page(
        language,
        renderForm(Order, { ...options, ...more, attributes: { action: `/${language}` } }),
        query === 'saved',
      ),
    ];
    if (request.method !== 'POST') return show(200);

    const body = await bodyOf(request);
    if (!body) return [413];
    const { success, data, issues, submitted } = readForm(Order, body, options);
    // With no issues, a button has added, removed or moved a row.
    if (!success) return show(issues.length > 0 ? 422 : 200, { submitted, issues });
    record = data;
    onSave(record);
    return [303, { location: `/${language}?saved` }];
  }

  return createServer((request, response) => {
    answer(request).then(
      ([status, headers, body]) => response.writeHead(status, headers).end(body),
      (error) => {
        console.error(error);
        response.writeHead(500).end();
      },
    );
  });
}
