import fc from 'fast-check';
import { deserialize, serialize } from 'omnischema';
import { expect, test } from 'vitest';
import { damages, schemasWithRecords } from '../../../test/support/random-schemas.js';

const forAll = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 300 });
const anyOptions = fc.record(
  {
    convert: fc.boolean(),
    unknown: fc.constantFrom('reject', 'strip', 'keep'),
    locale: fc.constantFrom('de', 'en-US'),
    timeZone: fc.constantFrom('Asia/Tokyo', 'America/Los_Angeles'),
    maxDepth: fc.constantFrom(1, 2, 100),
  },
  { requiredKeys: [] },
);

test('parsing twice changes nothing', () => {
  forAll(schemasWithRecords(), damages(), anyOptions, ({ schema, records }, damage, options) => {
    for (const input of [...records, ...records.map(damage)]) {
      const first = schema.safeParse(input, options);
      if (first.success) expect(schema.parse(first.data, { ...options, maxDepth: 100 })).toEqual(first.data);
    }
  });
});

test('the input is never changed', () => {
  forAll(schemasWithRecords(), damages(), anyOptions, ({ schema, records }, damage, options) => {
    const input = damage(records[0]);
    const before = fc.stringify(input);
    schema.safeParse(input, options);
    expect(fc.stringify(input)).toBe(before);
  });
});

test('is() gives the verdict of safeParse()', () => {
  forAll(schemasWithRecords(), damages(), anyOptions, ({ schema, records }, damage, options) => {
    for (const input of [...records, ...records.map(damage)]) {
      expect(schema.is(input, options)).toBe(schema.safeParse(input, options).success);
    }
  });
});

test('a record survives the trip through JSON', () => {
  forAll(schemasWithRecords(), ({ schema, records }) => {
    for (const record of records) {
      expect(schema.parse(JSON.parse(JSON.stringify(schema.toJSONValue(record))))).toEqual(record);
    }
  });
});

test('a schema keeps its verdicts through serialising', () => {
  forAll(schemasWithRecords(), damages(), ({ schema, records }, damage) => {
    const { Sample } = deserialize(JSON.stringify(serialize([schema])));
    expect(serialize([Sample])).toEqual(serialize([schema]));
    for (const input of [...records, ...records.map(damage)]) {
      expect(Sample.safeParse(input)).toEqual(schema.safeParse(input));
    }
  });
});

test('an empty patch changes nothing', () => {
  forAll(schemasWithRecords(), ({ schema, records }) => {
    expect(schema.applyPatch(records[0], {}, { convert: true })).toEqual({ success: true, data: records[0] });
  });
});
