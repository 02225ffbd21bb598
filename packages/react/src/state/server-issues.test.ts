import { expect, test } from 'vitest';
import { refusalIn } from './server-issues.js';

function reasonsIn(outcome: unknown, sent: object = { name: 'Ada' }): string[] | undefined {
  return refusalIn(outcome, sent, (name) => name in sent)?.map(({ message }) => message);
}

test.for([
  { message: 'No.' },
  { message: 'No.', issues: [], code: 'closed' },
  { error: 'No.' },
  { type: 'about:blank', title: 'Conflict', status: 409, detail: 'No.' },
  { statusCode: 422, message: 'No.', error: 'Unprocessable' },
  { status: 'error', message: 'No.' },
  { ok: false, message: 'No.', requestId: 7 },
  Object.assign(new Error('No.'), { config: {} }),
])('%j is a refusal', (outcome) => {
  expect(reasonsIn(outcome)).toEqual(['No.']);
});

test.for([
  undefined,
  'done',
  { error: '' },
  { error: null },
  { ok: true, message: 'Saved.' },
  { status: 'ok', message: 'Saved.' },
  { statusCode: 201, message: 'Saved.' },
  { message: 'Saved.', data: { name: 'Ada' } },
  { message: 'Saved.', _id: 'a1' },
])('%j is no refusal', (outcome) => {
  expect(reasonsIn(outcome)).toBeUndefined();
});

test("a record's own fields are no refusal, but another text in place of its message is", () => {
  const sent = { message: 'Hello', status: 500, success: false };
  expect(reasonsIn({ ...sent }, sent)).toBeUndefined();
  expect(reasonsIn({ message: 'Hello' }, { message: 'Hello' })).toBeUndefined();
  expect(reasonsIn({ message: 'No.' }, sent)).toEqual(['No.']);
});
