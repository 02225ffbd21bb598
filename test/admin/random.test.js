import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { chromiumPath, launchBrowser } from '../support/browser.js';
import { openDesk } from './desk.js';
import * as model from './random-model.js';

/** `ADMIN_SEEDS=1-200` tries more. */
const [FIRST, LAST = FIRST] = (process.env.ADMIN_SEEDS ?? '1-3').split('-').map(Number);
const SEEDS = Array.from({ length: LAST - FIRST + 1 }, (_, index) => FIRST + index);
const STEPS = 16;

/** One person edits one record while someone else changes it, answers come late and the database fails. */
class Story {
  log = [];

  constructor(desk, layout, locale, random, records, id, stored) {
    Object.assign(this, { desk, layout, locale, random, records, id, stored });
    this.drawFresh();
  }

  /** `base` is the record that the page was drawn from, and `page` what the page holds. */
  drawFresh() {
    this.base = structuredClone(this.stored);
    this.page = structuredClone(this.stored);
  }

  get isStale() {
    return JSON.stringify(this.base) !== JSON.stringify(this.stored);
  }

  /** Any post that reaches the store brings the page up to date. */
  catchUp() {
    this.page = structuredClone(model.merge(this.layout, this.base, this.page, this.stored, this.random));
    this.base = structuredClone(this.stored);
  }

  place(record, isWanted) {
    return this.random.pick([...model.placesIn(this.layout, record)].filter(isWanted));
  }

  async write({ name, part, holder, key }, value) {
    this.log.push(`  ${name} = ${JSON.stringify(value)}`);
    holder[key] = value;
    const { desk, locale } = this;
    if (part.type !== 'Date' || locale)
      return desk.type(name, value === undefined ? '' : model.keysFor(part, value, locale));
    await desk.page.locator('h1').click();
    await desk.control(name).pressSequentially(model.keysFor(part, value));
  }

  async type() {
    const place = this.place(this.page, ({ part }) => part.type);
    await this.write(place, model.newValue(place.part, this.random));
  }

  /** A record's first text stays, since a row that is left wholly blank is no row. */
  async clear() {
    const place = this.place(this.page, ({ part, key }) => part.type && part.type !== 'Date' && key !== 'a');
    if (place) await this.write(place, undefined);
  }

  /** The row is followed through the merge, as the button acts on the merged form. */
  async pressOnRow(verb, act, isPossible = () => true) {
    const list = this.place(this.page, ({ part, holder, key }) => part.row && holder[key].length > 0);
    const index = list && this.random.below(list.holder[list.key].length);
    if (!list || !isPossible(index)) return;
    const row = list.holder[list.key][index];
    // Up from where it is now, which the person has not seen, has no one meaning.
    if (this.isStale && verb === 'up') return;
    this.log.push(`  ${verb} ${list.name}.${index}`);
    await this.send(this.desk.page.locator(`[name="$do:${list.name}.${index}"][value=${verb}]`));
    this.catchUp();
    for (const { part, holder, key } of model.placesIn(this.layout, this.page)) {
      const at = part.row
        ? holder[key].findIndex(({ a, serial }) => serial === row.serial || a === row.a)
        : -1;
      if (at >= 0) return act(holder[key], at);
    }
  }

  removeRow() {
    return this.pressOnRow('remove', (rows, at) => rows.splice(at, 1));
  }

  moveRow() {
    return this.pressOnRow(
      'up',
      (rows, at) => rows.splice(at - 1, 2, rows[at], rows[at - 1]),
      (index) => index > 0,
    );
  }

  async addRow() {
    const { name } = this.place(
      this.page,
      ({ part, name }) => part.row && (!this.isStale || name === 'rows'),
    );
    await this.send(this.desk.page.locator(`[name="$do:${name}"][value=add]`));
    this.catchUp();
    const { holder, key, part } = this.place(this.page, (place) => place.name === name);
    const row = model.blankRow(part.row, -this.random.fresh());
    holder[key].push(row);
    const first = this.place(this.page, (place) => place.holder === row && place.key === 'a');
    await this.write(first, model.newValue(first.part, this.random));
  }

  /** One change at a time: after two, not even a person could always tell which row became which. */
  async otherWriter(isWanted = ({ part }) => part.row || this.random.below(2)) {
    if (this.isStale) return;
    const { random } = this;
    const { name, part, holder, key } = this.place(this.stored, isWanted);
    const rows = holder[key];
    const verb = part.type ? 'set' : rows.length > 1 ? random.pick(['add', 'remove', 'reverse']) : 'add';
    if (verb === 'set') holder[key] = model.newValue(part, random);
    if (verb === 'add') rows.splice(random.below(rows.length + 1), 0, model.newRow(part.row, random));
    if (verb === 'remove') rows.splice(random.below(rows.length), 1);
    if (verb === 'reverse') rows.reverse();
    this.log.push(`  ${verb} ${name}`);
    await this.records.update(this.id, () => model.storedForm(this.stored));
  }

  /** Chance alone seldom has both at work in one list. */
  async collide() {
    const place = this.place(this.page, ({ part, name }) => part.type && name.startsWith('rows.'));
    if (place) await this.write(place, model.newValue(place.part, this.random));
    await this.otherWriter(({ name }) => name === 'rows');
  }

  async followAndGoBack() {
    await this.desk.follow('Samples');
    await this.desk.back();
  }

  async saveWhileDown() {
    this.desk.setDown(true);
    await this.send('Save');
    this.desk.setDown(false);
    expect(await this.desk.text()).toContain('Saving did not finish');
  }

  send(button) {
    const isDouble = this.random.below(3) === 0;
    if (isDouble) this.log.push('  double click');
    return isDouble ? this.desk.doubleClick(button) : this.desk.press(button);
  }

  async save() {
    const { desk } = this;
    await this.send('Save and continue');
    if ((await desk.text()).includes('Someone else saved this record first')) {
      expect(this.isStale).toBe(true);
      await this.expectStored();
      await this.send('Save and continue');
    }
    expect(await desk.text()).toContain('was saved.');
    this.catchUp();
    this.stored = this.page;
    this.drawFresh();
    if (this.random.below(3) > 0) return;
    this.log.push('  Back, and Save again');
    await desk.back();
    await desk.press('Save and continue');
    expect(await desk.text()).toContain('was saved.');
  }

  async expectStored() {
    const { id: _id, _version, ...values } = await this.records.get(this.id);
    expect(values).toEqual(model.storedForm(this.stored));
  }
}

const MOVES =
  'type type clear addRow removeRow moveRow otherWriter collide collide collide followAndGoBack saveWhileDown save save'.split(
    ' ',
  );

describe.skipIf(!chromiumPath)('random edits, repeats, Backs and slow answers', () => {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  test.for(SEEDS)('store what the person meant, with seed %i', async (seed) => {
    const random = model.createRandom(seed);
    const layout = model.randomLayout(random);
    const schema = model.schemaOf(layout, 'Samples');
    const locale = random.pick([undefined, 'de']);
    const desk = await openDesk(browser, [schema], { admin: { locale } });
    const records = desk.store.collection(schema);
    const stored = model.newRecord(layout, random);
    const { id } = await records.create(stored);
    await desk.page.goto(`/admin/Samples/${id}/edit`);

    const story = new Story(desk, layout, locale, random, records, id, stored);
    try {
      for (const move of [...Array.from({ length: STEPS }, () => random.pick(MOVES)), 'save']) {
        story.log.push(move);
        await story[move]();
        await story.expectStored();
      }
    } catch (error) {
      error.message += `\n${story.log.join('\n')}`;
      throw error;
    }
  });
});
