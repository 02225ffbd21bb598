import type { Faker } from '@faker-js/faker';

/** Faker draws each digit by itself, which is the better part of the time that a small record takes. */
function hexDigits(faker: Faker, count: number): string {
  let digits = '';
  while (digits.length < count) digits += (0x1_00_00_00 + faker.number.int(0xff_ff_ff)).toString(16).slice(1);
  return digits.slice(0, count);
}

/** An id as the stores give them. */
export function storeId(faker: Faker): string {
  return hexDigits(faker, 24);
}

/** A UUID of version 4. */
export function uuid(faker: Faker): string {
  const digits = hexDigits(faker, 30);
  const variant = faker.number.int({ min: 8, max: 11 }).toString(16);
  return `${digits.slice(0, 8)}-${digits.slice(8, 12)}-4${digits.slice(12, 15)}-${variant}${digits.slice(15, 18)}-${digits.slice(18)}`;
}
