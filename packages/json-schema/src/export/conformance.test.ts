import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { damages, schemasWithRecords } from '../../../../test/support/random-schemas.js';
import { jsonSchemaGaps, toJsonSchema } from '../index.js';

// OpenAPI 3.0 leaves no way to name a field `constructor` that Ajv would not find in every object.
const TARGETS = [
  ['draft-2020-12', () => new Ajv2020({ logger: false })],
  ['draft-07', () => new Ajv({ logger: false })],
  ['openapi-3.0', () => new Ajv({ strict: false, ownProperties: true })],
];

const covers = (gap, issue) => gap.path.every((key, index) => key === '*' || key === issue.path[index]);

describe.each(TARGETS)('Ajv on the %s export', (target, createAjv) => {
  const ajv = addFormats(createAjv());

  it('refuses no good record, and lets through only what the gaps list', () => {
    const property = fc.property(
      schemasWithRecords(),
      fc.array(damages(), { minLength: 12, maxLength: 12 }),
      ({ schema, records }, wounds) => {
        const takes = ajv.compile(toJsonSchema(schema, { target }));
        const gives = ajv.compile(toJsonSchema(schema, { target, io: 'output' }));
        const gaps = jsonSchemaGaps(schema, { target });
        const good = records.map((record) => schema.toJSONValue(record));
        for (const json of good) {
          expect(takes(json) || takes.errors).toBe(true);
          expect(gives(json) || gives.errors).toBe(true);
        }
        for (const [index, wound] of wounds.entries()) {
          const json = JSON.parse(JSON.stringify(wound(good[index % good.length])));
          const { data, issues = [] } = schema.safeParse(json);
          if (data) expect(gives(schema.toJSONValue(data)) || gives.errors).toBe(true);
          const unlisted = issues.filter((issue) => !gaps.some((gap) => covers(gap, issue)));
          if (takes(json)) expect(unlisted).toEqual([]);
        }
      },
    );
    fc.assert(property, { seed: 6, numRuns: Number(process.env.RUNS ?? 40) });
  });
});
