import fc from 'fast-check';
import { createApp } from 'omnischema/http';
import { openNedbStore } from 'omnischema/nedb';
import { expect, test } from 'vitest';
import { formFields } from '../../packages/http/src/admin/page.test.support.ts';
import { schemasWithRecords } from '../support/random-schemas.js';

const RUNS = { seed: 13, numRuns: Number(process.env.ADMIN_RUNS ?? 40) };

/** Runs a story on an admin for each of some random schemas, of every type and shape. */
function forRandomAdmins(story) {
  const property = fc.asyncProperty(
    schemasWithRecords({ count: 2, passwords: false }),
    async ({ schema, records }) => {
      const store = await openNedbStore('nedb://memory', [schema]);
      const app = createApp({ store, schemas: [schema], authorize: () => true });
      const request = async (path, form) => {
        const answer = await app.request(
          `/admin/Sample/${path}`,
          form && { method: 'POST', body: new URLSearchParams(form) },
        );
        return { status: answer.status, form: formFields(await answer.text()) };
      };
      await story(request, store.collection(schema), records).finally(store.close);
    },
  );
  return fc.assert(property, RUNS);
}

test('an untouched older page never undoes what someone else saved', () =>
  forRandomAdmins(async (request, samples, [first, second]) => {
    const { id } = await samples.create(first);
    const { form } = await request(`${id}/edit`);
    const theirs = await samples.update(id, () => second);
    let answer = await request(`${id}/edit`, form);
    if (answer.status === 409) answer = await request(`${id}/edit`, answer.form);
    expect(answer.status).toBe(303);
    expect({ ...(await samples.get(id)), _version: 2 }).toEqual(theirs);
  }));

test('a new record that is sent twice gets the same answer twice', () =>
  forRandomAdmins(async (request, samples, [first]) => {
    const { id } = await samples.create(first);
    const form = {
      ...(await request(`${id}/edit`)).form,
      '$ticket:': (await request('new')).form['$ticket:'],
    };
    const { status } = await request('new', form);
    expect((await request('new', form)).status).toBe(status);
    expect(await samples.count()).toBe(status === 303 ? 2 : 1);
  }));

test('edits give the same record whether or not they go through the merge', () =>
  forRandomAdmins(async (request, samples, [first, second]) => {
    const [direct, merged, other] = await samples.createMany([first, first, second]);
    const isOfVersion = ([name]) => /^\$(?:version|baseline|page)/.test(name);
    const edits = Object.entries((await request(`${other.id}/edit`)).form).filter(
      (entry) => !isOfVersion(entry) && !entry[0].startsWith('$basis:'),
    );
    const outcomes = [];
    for (const { id } of [direct, merged]) {
      const version = Object.entries((await request(`${id}/edit`)).form).filter(isOfVersion);
      if (id === merged.id) await samples.update(id, {});
      const { status } = await request(`${id}/edit`, [...version, ...edits]);
      outcomes.push({ status, ...(await samples.get(id)), id: undefined, _version: undefined });
    }
    expect(outcomes[1]).toEqual(outcomes[0]);
  }));
