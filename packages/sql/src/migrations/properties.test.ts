import fc from 'fast-check';
import { createRegistry, type DataRecord, type Field, getOwn, type Schema, serialize } from 'omnischema';
import { expect, test } from 'vitest';
import { schemasWithRecords } from '../../../../test/support/random-schemas.js';
import { onEachEngine, runScript, structureOf, withStore } from '../databases.test.support.js';
import { diffSchemas, MigrationError, migrate, planMigration, toSql } from '../index.js';

const SEED = 9;
const RUNS = 25;
const FATES = [
  'keep',
  'keep',
  'rename',
  'drop',
  'retype',
  'retype',
  'loosen',
  'require',
  'index',
  'list',
] as const;

type Sample = { schema: Schema; records: DataRecord[] };

const samples = schemasWithRecords({ passwords: false }) as fc.Arbitrary<Sample>;
const scenarios = fc.record({
  sample: samples,
  donor: samples,
  fates: fc.array(fc.constantFrom(...FATES), { minLength: 7, maxLength: 7 }),
  additions: fc.nat(2),
  name: fc.constantFrom('Sample', 'Sample', 'Renamed'),
});

type Scenario = typeof scenarios extends fc.Arbitrary<infer Value> ? Value : never;

function linked(fields: DataRecord, name: string): Schema {
  const links = { parent: { schema: name }, friends: [{ schema: name }] };
  return createRegistry().compile({ ...fields, ...links } as never, name);
}

/** The schemas before and after, the renames between them, and the new name of each field that is left alone. */
function evolve({ sample, donor, fates, additions, name }: Scenario) {
  const spec: DataRecord = {};
  const renames: Record<string, string> = name === 'Sample' ? {} : { Sample: name };
  const untouched = new Map(['id', '_version', 'parent', 'friends'].map((key) => [key, key]));
  const donated = (index: number): Field => donor.schema.fields[index % donor.schema.fields.length] as Field;
  for (const [index, field] of sample.schema.fields.entries()) {
    const fate = fates[index];
    const key = fate === 'rename' ? `renamed ${index}` : field.name;
    if (fate === 'rename') renames[`Sample.${field.name}`] = key;
    if (fate === 'keep' || fate === 'rename' || fate === 'index') untouched.set(field.name, key);
    const changed = {
      retype: donated(index),
      loosen: { type: field, required: false, nullable: true },
      require: { type: field, required: true },
      index: { type: field, db: { index: true } },
      list: { type: [field] },
    }[fate as string];
    if (fate !== 'drop') spec[key] = changed ?? field;
  }
  for (let index = 0; index < additions; index++) spec[`added${index}`] = donated(index);
  const before = linked(
    Object.fromEntries(sample.schema.fields.map((field) => [field.name, field])),
    'Sample',
  );
  return { before, after: linked(spec, name), renames, untouched };
}

const readAll = (url: string, schema: Schema) =>
  withStore(url, schema, (store) => store.collection(schema).find());

onEachEngine(({ dialect, newUrl }) => {
  test('a migration gives the structure of a fresh creation and keeps untouched values, or changes nothing', async () => {
    const outcomes = { applied: 0, refused: 0 };
    const property = fc.asyncProperty(scenarios, async (scenario) => {
      const { before, after, renames, untouched } = evolve(scenario);
      const url = await newUrl();
      const rows = scenario.sample.records.map((record, index) => ({
        ...record,
        id: `r${index}`,
        parent: 'r2',
        friends: ['r1', 'r0', 'r1'].slice(0, index * 2),
      }));
      await withStore(url, before, (store) => store.load({ Sample: rows }));
      const stored = await readAll(url, before);
      expect(stored).toEqual(rows.map((row) => ({ ...row, _version: 1 })));
      const structure = await structureOf(url);

      const plan = await planMigration(url, after, { renames });
      expect(diffSchemas(serialize(before), serialize(after), dialect, { renames })).toEqual(plan);
      const allow = plan.steps.map(({ name }) => name);
      const error: unknown = await migrate(url, after, { renames, allow }).catch((thrown: unknown) => thrown);
      if (error instanceof Error) {
        if (!(error instanceof MigrationError) || error.violations.length === 0) throw error;
        outcomes.refused++;
        expect(await structureOf(url)).toEqual(structure);
        expect(await readAll(url, before)).toEqual(stored);
        return;
      }

      outcomes.applied++;
      const fresh = await newUrl();
      await runScript(fresh, toSql(after, dialect));
      expect(await structureOf(url)).toEqual(
        [
          ...(await structureOf(fresh)),
          ...structure.filter((line) => line.includes('omnischema_')),
        ].toSorted(),
      );
      for (const [index, record] of (await readAll(url, after)).entries()) {
        expect(after.parse(record)).toEqual(record);
        for (const [old, key] of untouched)
          expect(getOwn(record, key)).toEqual(getOwn(stored[index] as object, old));
      }
      expect((await planMigration(url, after, { renames })).steps).toEqual([]);
    });
    await fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: true });
    expect(outcomes.applied).toBeGreaterThan(RUNS / 4);
    expect(outcomes.refused).toBeGreaterThan(0);
  });
});
