import { openNedbStore } from 'omnischema/nedb';
import { openSqlStore } from 'omnischema/sql';
import {
  assertConformance,
  editLayer,
  formLayer,
  joiLayer,
  mongooseLayer,
  storeLayer,
} from 'omnischema/testing';
import { describe, test } from 'vitest';
import { hasSqlite } from '../support/sqlite.js';
import { expectKeptOrRefused, mongooseSubjects, subjects } from './subjects.js';

const interpreter = (convert) => ({
  name: convert ? 'the converting interpreter' : 'the interpreter',
  convert,
  prepare: (schema) => ({ run: (input) => schema.safeParse(input, { convert, jit: false }) }),
});

const sqlite = storeLayer('SQLite', (...given) => openSqlStore('sqlite::memory:', ...given));
const mongoose = mongooseLayer();
const embedded = storeLayer('the embedded store', (...given) => openNedbStore('nedb://memory', ...given));
const layers = [
  interpreter(false),
  interpreter(true),
  joiLayer(),
  joiLayer({ convert: false }),
  formLayer(),
  editLayer(),
  mongoose,
  embedded,
  sqlite,
];

for (const layer of layers) {
  describe.skipIf(layer === sqlite && !hasSqlite)(`${layer.name} agrees with the core`, () => {
    test.each(layer === mongoose ? mongooseSubjects : subjects)('on %s', (_, schema, options) =>
      assertConformance(schema, [layer], options),
    );
    if (layer === embedded || layer === sqlite)
      test('or refuses what it cannot hold', () => expectKeptOrRefused(layer));
  });
}
