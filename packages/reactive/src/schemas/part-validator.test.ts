import { expect, test } from 'vitest';
import { boardJson, rowJson, sources } from '../fixtures/board.js';
import { Blueprint } from './blueprint.js';

// Agreement with whole validation is tested on models. These guard the other half: that a write parses little.

test.each(sources)('with %s, a field of a row is parsed by itself', (_, source) => {
  const score = new Blueprint(source).validator.member('rows')?.member(0)?.member('score');
  expect([score?.parse(1).success, score?.parse(-1).success]).toEqual([true, false]);
});

test.each([{ uniqueItems: true }, { contains: { required: ['score'] } }, { not: { maxItems: 0 } }])(
  '%j spans its own list, and nothing above it',
  (keywords) => {
    const rows = { ...boardJson.properties.rows, ...keywords };
    const { validator } = new Blueprint({
      schemas: [rowJson, { ...boardJson, properties: { ...boardJson.properties, rows } }],
    });
    expect([validator.member('rows') !== undefined, validator.member('rows')?.member(0)]).toEqual([
      true,
      undefined,
    ]);
  },
);
