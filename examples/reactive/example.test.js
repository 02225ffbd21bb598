import { expect, test, vi } from 'vitest';

test('the scoreboard takes the good events and reports the others', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  await import('./index.js');
  expect(log.mock.calls.flat()).toEqual([
    'Ada 0, Grace 0 (total 0)',
    'Refused at players.2.name: Name must not be repeated.',
    'Grace 2, Ada 0 (total 2)',
    'Skipped an event: Scorer must be one of: Ada, Grace.',
    'Skipped an event: It is not JSON.',
    'Refused at players.1.points: Points must be at least 0.',
    'Grace 2, Ada 1 (total 3)',
    'Full time.',
  ]);
});
