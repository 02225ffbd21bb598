import { readdirSync, readFileSync } from 'node:fs';
import { compileValue, isPlainObject, Schema } from 'omnischema';
import { describe, expect, it } from 'vitest';
import { findPart } from '../../../test/support/parts.js';
import { fromJsonSchema } from './index.js';

const SUITE = findPart('jsonSchemaSuite');
const DRAFTS = [
  ['draft7', 'http://json-schema.org/draft-07/schema#'],
  ['draft2020-12', 'https://json-schema.org/draft/2020-12/schema'],
];

function readFolder(path) {
  const folder = new URL(path, SUITE);
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.json'))
    .map((name) => [name.replaceAll('\\', '/'), JSON.parse(readFileSync(new URL(name, folder), 'utf8'))]);
}

describe.skipIf(!SUITE).each(DRAFTS)(
  'the official test suite for %s (skipped if absent)',
  (draft, $schema) => {
    function* cases() {
      const schemas = Object.fromEntries(
        readFolder('remotes/').map(([name, json]) => [`http://localhost:1234/${name}`, json]),
      );
      for (const [file, groups] of readFolder(`tests/${draft}/`)) {
        for (const { description, schema: json, tests } of groups) {
          const document = typeof json === 'object' ? { $schema, ...json } : json;
          // From 2019-09 on, the suite expects formats to be annotations.
          const schema = fromJsonSchema(document, { schemas, formats: draft === 'draft7' });
          for (const test of tests)
            yield { ...test, schema, json, name: `${file}: ${description}: ${test.description}` };
        }
      }
    }
    const failing = (isRight) => [...cases()].filter((test) => !isRight(test)).map(({ name }) => name);

    it('has the cases', () => {
      expect([...cases()].length).toBeGreaterThan(900);
    });

    it.each([true, false])('gets every verdict right with jit: %s', (jit) => {
      const isRight = ({ schema, data, valid }) => {
        const { success, issues } = schema.safeParse(data, { jit });
        return schema.is(data, { jit }) === valid && success === valid && (valid || issues.length > 0);
      };
      expect(failing(isRight)).toEqual([]);
    });

    it('gives results that parse to themselves', () => {
      for (const { schema, data, valid } of cases()) {
        const result = valid ? schema.parse(data) : undefined;
        if (valid) expect(schema.parse(result)).toEqual(result);
      }
    });

    it('gives fields that accept the declared properties of every valid record', () => {
      const isRight = ({ schema, json, data, valid }) => {
        const names = valid && isPlainObject(data) && schema instanceof Schema ? Object.keys(data) : [];
        const declared = names.filter((name) => Object.hasOwn(json.properties ?? {}, name));
        return declared.every((name) => compileValue(schema.getField(name) ?? 'Any').is(data[name]));
      };
      expect(failing(isRight)).toEqual([]);
    });
  },
);
