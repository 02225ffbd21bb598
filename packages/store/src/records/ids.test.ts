import { expect, onTestFinished, test, vi } from 'vitest';
import { generateHexId } from './ids.js';

test('ids rise, even when the counter fills up or the clock goes back', () => {
  const now = vi.spyOn(Date, 'now').mockReturnValue(Date.now());
  onTestFinished(() => now.mockRestore());
  const ids = Array.from({ length: 70_000 }, generateHexId);
  now.mockReturnValue(0);
  ids.push(...Array.from({ length: 70_000 }, generateHexId));
  expect(ids.every((id, index) => /^[\da-f]{24}$/.test(id) && id > (ids[index - 1] ?? ''))).toBe(true);
});
