import fc from 'fast-check';
import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { schemasWithRecords } from '../../support/random-schemas.js';

const ada = { name: 'Ada', balance: 5, news: true, ownerId: 3 };

const AWKWARD = {
  padded: ['String', '  two  spaces '],
  lines: ['String', 'one\r\ntwo\n'],
  text: ['Text', '\nstarts low\rand ends\r\n\n'],
  blank: ['String', ''],
  markup: ['Text', '</textarea><script>alert("&amp;")</script>'],
  unwritable: ['String', 'nul \0 and half \ud83d'],
  accents: ['String', 'e\u0301 \u200e'],
  email: ['Email', 'Info@bücher.example'],
  first: ['DateTime', new Date('2025-10-26T00:30:00.000Z')],
  second: ['DateTime', new Date('2025-10-26T01:30:00.123Z')],
  ancient: ['DateTime', new Date('1850-01-01T00:00:07.000Z')],
  day: ['Date', new Date('0099-12-31')],
  clock: ['Time', new Date(34_205_678)],
  tiny: ['Number', 1e-7],
  anything: ['Any', '12'],
};

/** Saving untouched, and the rules for one control. */
export function testEditing(open) {
  test('random records come back identical when saved untouched', async () => {
    for (const { schema, records } of fc.sample(schemasWithRecords({ count: 1 }), { seed: 4, numRuns: 20 })) {
      const user = await open(schema, { record: records[0] });
      expect(await user.save()).toEqual(records[0]);
    }
  });

  test('awkward values come back identical when another field is edited', async () => {
    const entries = Object.entries(AWKWARD);
    const spec = Object.fromEntries(
      entries.map(([name, [type]]) => [name, { type, label: `<b>${name}</b>` }]),
    );
    const record = Object.fromEntries(entries.map(([name, [, value]]) => [name, value]));
    const user = await open(createRegistry().compile({ ...spec, other: 'String' }, 'Sample'), { record });
    expect(await user.page.locator('form b, form script').count()).toBe(0);
    await user.control('other').fill(' edited ');
    expect(await user.save()).toEqual({ ...record, other: 'edited' });
  });

  test('a blanked control leaves no value, or the default that its placeholder shows', async () => {
    const user = await open('Profile', { record: { ...ada, note: 'hi', age: 30, nickname: null } });
    expect(await user.control('nickname').inputValue()).toBe('');
    expect(await user.control('balance').getAttribute('placeholder')).toBe('123.45');
    for (const name of ['note', 'age', 'balance']) await user.control(name).fill('');
    expect(await user.save()).toEqual({ ...ada, balance: 123.45 });
  });

  test('an unticked box is false, even against its default, and an unset one stays unset', async () => {
    const user = await open('Profile');
    await user.control('name').fill('Ada');
    await user.control('news').uncheck();
    expect(await user.save()).toEqual({ name: 'Ada', balance: 123.45, news: false });
  });

  test('a Password is never on the page, and a blank one keeps the stored one', async () => {
    const record = { ...ada, password: 'stored hash' };
    const user = await open('Profile', { record });
    expect(await user.page.locator('form').innerHTML()).not.toContain('stored hash');
    expect(await user.save()).toEqual(record);
  });

  test('a new password must be confirmed, and the confirmation is not saved', async () => {
    const user = await open('SignUp');
    await user.control('password').fill(' secret ');
    await user.fail();
    expect(await user.notesOn('repeat')).toContain('Repeat must match Password.');
    for (const name of ['password', 'repeat']) await user.control(name).fill(' secret ');
    expect(await user.save()).toEqual({ password: ' secret ' });
  });

  test('an optional group needs its required fields only once it is begun, and blank it disappears', async () => {
    const user = await open('Profile', { record: { ...ada, address: { zip: '10115' } } });
    await user.control('address.zip').fill('');
    await user.control('address.street').fill('Main Street');
    await user.fail();
    expect(await user.notesOn('address.zip')).toBe('Zip is required.');
    expect(await user.control('address.street').inputValue()).toBe('Main Street');
    await user.control('address.street').fill('');
    expect(await user.save()).toEqual(ada);
  });

  test("a moment is shown and read in the form's zone, without seconds", async () => {
    const user = await open('Profile', { record: { ...ada, at: new Date('2025-07-01T10:00:00Z') } });
    expect(await user.control('at').inputValue()).toBe('2025-07-01T12:00');
    await user.control('at').fill('2025-01-15T09:30');
    expect((await user.save()).at).toEqual(new Date('2025-01-15T08:30:00Z'));
  });

  test('a decimal comma gives a fraction', async () => {
    const user = await open('Profile', { record: ada, locale: 'tr-TR' });
    await user.control('balance').fill('');
    await user.control('balance').pressSequentially('3,5');
    expect((await user.save()).balance).toBe(3.5);
  });

  test('a date is picked from the calendar beside its text box', async () => {
    const user = await open('Typing', { record: { day: new Date('2030-01-02') }, locale: 'de' });
    expect(await user.control('day').inputValue()).toBe('02.01.2030');
    await user.page.getByLabel('Day im Kalender wählen').fill('2031-04-03');
    await user.page.getByLabel('At im Kalender wählen').fill('2031-04-03T14:30');
    expect(await user.save()).toEqual({
      day: new Date('2031-04-03'),
      at: new Date('2031-04-03T12:30Z'),
      tags: [],
    });
  });

  test('a secret is saved exactly as it was typed', async () => {
    const user = await open('Typing');
    await user.control('password').fill(' e\u0301\u200e ');
    expect((await user.save()).password).toBe(' e\u0301\u200e ');
  });

  test("a field's own mending and message hold, and a write-only value is kept unseen", async () => {
    const user = await open('Mended', { record: { pin: 'open sesame' } });
    expect(await user.control('pin').inputValue()).toBe('');
    await user.retype('code', 'ab1');
    await user.retype('site', 'example.com');
    await user.fail();
    expect(await user.notesOn('code')).toBe('Letters only.');
    expect(await user.page.content()).not.toContain('open sesame');
    await user.retype('code', 'ab');
    expect(await user.save()).toEqual({ code: 'AB', site: 'https://example.com', pin: 'open sesame' });
  });

  test('text is trimmed and put in lower case before it is checked', async () => {
    const user = await open('Account');
    await user.retype('handle', '  ADA ');
    expect(await user.save()).toEqual({ handle: 'ada' });
  });

  test('an address keeps its domain, and loses the invisible marks that were pasted with it', async () => {
    const user = await open('Account');
    const pasted = { email: 'ada@straße.de', site: 'https://example.com/a' };
    for (const [name, text] of Object.entries(pasted)) {
      await user.control(name).focus();
      await user.page.keyboard.insertText(name === 'site' ? `\u202d${text}\u202c` : text);
    }
    expect(await user.save()).toEqual(pasted);
    const again = await open('Account');
    await again.control('email').focus();
    await again.page.keyboard.insertText('\u202dada@example.com\u202c');
    expect(await again.save()).toEqual({ email: 'ada@example.com' });
  });

  test("amounts follow the record's currency", async () => {
    const user = await open('Bill', { record: { currency: 'EUR', lines: [{ price: 12.5 }], total: 12.5 } });
    expect(await user.control('lines.0.price').inputValue()).toBe('12.50');
    await user.choose('currency', 'JPY');
    await user.fail();
    expect(await user.notesOn('lines.0.price')).toBe('Price must have no decimal places.');
    expect(await user.page.locator('li:has(input)').innerText()).toContain('JPY');
    await user.retype('lines.0.price', 'KWD 1.255');
    await user.choose('currency', 'KWD');
    expect(await user.save()).toEqual({ currency: 'KWD', lines: [{ price: 1.255 }], total: 1.255 });
  });

  test('a conditional field comes and goes with its box, and is dropped when hidden', async () => {
    const user = await open('Profile', { record: ada });
    expect(await user.control('vatId').isVisible()).toBe(false);
    await user.control('isCompany').check();
    await user.control('vatId').fill('DE123');
    await user.control('isCompany').uncheck();
    await user.control('vatId').waitFor({ state: 'hidden' });
    expect(await user.save()).toEqual(ada);

    await open('Profile', { record: ada });
    await user.control('isCompany').check();
    await user.control('vatId').fill('DE123');
    expect(await user.save()).toEqual({ ...ada, isCompany: true, vatId: 'DE123' });
  });

  test('the browser refuses and cuts nothing that the schema accepts', async () => {
    const user = await open('Limits');
    await user.control('emoji').focus();
    await user.page.keyboard.insertText('a😀😀😀');
    await user.control('isCompany').check();
    const typed = {
      rounded: '9.996',
      whole: '2',
      clock: '09:00:30',
      link: 'mailto:a@example.com',
      billing: 'no',
    };
    for (const [name, text] of Object.entries(typed)) await user.control(name).fill(text);
    await user.control('isCompany').uncheck();
    expect(await user.save()).toEqual({
      emoji: 'a😀😀😀',
      rounded: 10,
      whole: 2,
      clock: new Date(32_430_000),
      link: typed.link,
    });
  });
}
