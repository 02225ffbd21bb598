import fc from 'fast-check';
import { expect, test } from 'vitest';
import { downloadHeaders } from './download.js';

const headersOf = (name: string, type = 'application/pdf') =>
  new Headers(downloadHeaders({ key: 'k', name, type, size: 1 }));

test.each([
  ['Rechnung März.pdf', `filename="Rechnung M_rz.pdf"; filename*=UTF-8''Rechnung%20M%C3%A4rz.pdf`],
  ['../a"\r\nSet-Cookie: b', `filename="_a___Set-Cookie_ b"; filename*=UTF-8''_a%22__Set-Cookie%3A%20b`],
  ['a\u202Efdp.exe', `filename="a_fdp.exe"; filename*=UTF-8''a_fdp.exe`],
  ['..', `filename="file"; filename*=UTF-8''file`],
])('the name %j stays a name', (name, expected) => {
  expect(headersOf(name).get('content-disposition')).toBe(`attachment; ${expected}`);
});

test('any name and any type give headers of the same form', () => {
  const anyText = fc.array(fc.nat(0xffff)).map((codes) => String.fromCharCode(...codes));
  const holds = (name: string, type: string) => {
    const headers = headersOf(name, type);
    expect(headers.get('content-disposition')).toMatch(
      /^attachment; filename="[\w .()+-]+"; filename\*=UTF-8''[\w%.!~-]+$/,
    );
    expect(headers.get('content-type')).toBe('application/octet-stream');
  };
  const active = fc.constantFrom(
    'text/html',
    'image/svg+xml',
    'text/xml',
    'application/xhtml+xml',
    'text/javascript',
  );
  fc.assert(fc.property(fc.oneof(anyText, fc.string()), fc.oneof(anyText, active), holds), { seed: 1 });
});
