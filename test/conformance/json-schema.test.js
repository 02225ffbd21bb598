import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { jsonSchemaGaps, toJsonSchema } from 'omnischema/json-schema';
import { checkConformance } from 'omnischema/testing';
import { expect, test } from 'vitest';
import { subjects } from './subjects.js';

const ajvLayer = {
  name: 'Ajv',
  prepare(schema) {
    const validate = addFormats(new Ajv({ strict: false, ownProperties: true })).compile(
      toJsonSchema(schema),
    );
    const issuesOf = (input) => JSON.stringify(schema.safeParse(input).issues);
    return {
      run(input, { field, value }) {
        // The export describes a day in its JSON spelling, though `parse` also takes a midnight.
        if (field.type.isA?.('Date') && String(value).includes('T00:00:00')) return undefined;
        const json = JSON.parse(JSON.stringify(schema.toJSONValue(input)));
        // JSON turns NaN into null and a misplaced Date into text, which are other inputs.
        return issuesOf(json) === issuesOf(input) ? { success: validate(json) } : undefined;
      },
    };
  },
};

/** A gap covers the issues at and below its path, and that of a union around it. */
function covers(gap, { path, code }) {
  const shared = code === 'union' ? gap.path.slice(0, path.length) : gap.path;
  return shared.length <= path.length && shared.every((key, level) => key === '*' || key === path[level]);
}

test.each(subjects)(
  'Ajv refuses no good record of %s, and lets through only the listed gaps',
  async (_, schema, options) => {
    const gaps = jsonSchemaGaps(schema);
    const { checked, disagreements } = await checkConformance(schema, [ajvLayer], options);
    const isListed = ({ kind, expected: { issues } }) =>
      kind === 'verdict' && issues?.every((issue) => gaps.some((gap) => covers(gap, issue)));
    expect(disagreements.filter((found) => !isListed(found)).map(({ message }) => message)).toEqual([]);
    expect(checked.Ajv).toBeGreaterThan(15);
  },
);
