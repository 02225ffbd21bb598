import { expect, test } from 'vitest';
import { hashPassword, verifyPassword } from './passwords.js';

test('a hash is salted, and matches its password in either Unicode form', async () => {
  const [hash, again] = await Promise.all([hashPassword('café'), hashPassword('café')]);
  expect(hash).not.toBe(again);
  expect(await verifyPassword('cafe\u0301', hash)).toBe(true);
  expect(await verifyPassword('Café', hash)).toBe(false);
});

test('a hash that an earlier release stored still verifies', async () => {
  expect(
    await verifyPassword(
      'open sesame',
      '$scrypt$ln=15,r=8,p=1$2/LyVvAHeQNPLFjMy4ldeA$1rBwfOyqNzs9dPlQjbwQ4A7mdLbt3anS1Zs0uG7s+ks',
    ),
  ).toBe(true);
});

test('what is no hash, or asks for an absurd cost, matches nothing', async () => {
  const costing = (cost: string) => `$scrypt$${cost}$${'A'.repeat(22)}$${'A'.repeat(43)}`;
  for (const hash of [
    'text',
    '',
    undefined,
    {},
    ...['ln=40,r=8,p=1', 'ln=0,r=8,p=1', 'ln=15,r=8,p=9999'].map(costing),
  ]) {
    expect(await verifyPassword('text', hash)).toBe(false);
  }
  expect(await verifyPassword(undefined, costing('ln=4,r=8,p=1'))).toBe(false);
});
