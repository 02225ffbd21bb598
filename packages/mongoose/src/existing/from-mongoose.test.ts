import { inspect } from 'node:util';
import fc from 'fast-check';
import mongoose from 'mongoose';
import { createRegistry } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { fromMongoose, mongooseGaps, toMongooseModel } from '../index.js';

const { Schema } = mongoose;
const modelOf = (definition, options, connection = mongoose.createConnection()) =>
  connection.model('Sample', new Schema(definition, options));

const text = fc.constantFrom('', 'a', 'ab', ' AB ', 'abcd', 'b1');
const number = fc.constantFrom(-1, 0, 1.5, 2, 9);
const date = fc.constantFrom(new Date(0), new Date('2030-01-01'));
const samples = (input, type, ...options) =>
  options.map((each) => ({ definition: { type, ...each }, input }));
const leaf = fc
  .tuple(
    fc.constantFrom(
      ...samples(
        text,
        String,
        {},
        { minLength: 2, maxLength: 3 },
        { match: /^a/ },
        { enum: ['a', 'ab'] },
        { trim: true, lowercase: true, enum: ['ab'], default: 'ab' },
        { validate: (value) => value !== 'a' },
        { validate: /b/ },
      ),
      ...samples(
        number,
        Number,
        {},
        { min: 0, max: 2 },
        { enum: [0, 2] },
        { default: () => 2 },
        { validate: Number.isInteger },
      ),
      ...samples(date, Date, {}, { min: new Date(1) }, { max: '2020-01-01' }),
      ...samples(fc.boolean(), Boolean, {}, { default: false }),
    ),
    fc.boolean(),
  )
  .map(([{ definition, input }, required]) => ({ definition: { ...definition, required }, input }));

const { group } = fc.letrec((tie) => ({
  group: fc.tuple(tie('path'), tie('path')).map(([a, b]) => ({
    definition: { a: a.definition, b: b.definition },
    input: fc.record({ a: a.input, b: b.input }, { requiredKeys: [], noNullPrototype: true }),
  })),
  path: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: leaf, weight: 4 },
    tie('group'),
    fc.tuple(tie('group'), fc.boolean()).map(([{ definition, input }, required]) => ({
      definition: { type: new Schema(definition), required },
      input,
    })),
    fc.oneof(leaf, tie('group')).map(({ definition, input }) => ({
      definition: { type: [definition], validate: (list) => list.length !== 2 },
      input: fc.array(input, { maxLength: 3 }),
    })),
    leaf.map(({ definition, input }) => ({
      definition: { type: Map, of: definition },
      input: fc.record({ key: input }, { noNullPrototype: true }),
    })),
  ),
}));

describe('fromMongoose', () => {
  test('random models give the verdicts of Mongoose', async () => {
    const seen = { true: 0, false: 0 };
    const cases = group.chain(({ definition, input }) =>
      fc.tuple(
        fc.constant({ definition, [fc.toStringMethod]: () => inspect(definition, { depth: 4 }) }),
        fc.array(input, { minLength: 8, maxLength: 8 }),
      ),
    );
    await fc.assert(
      fc.asyncProperty(cases, async ([{ definition }, inputs]) => {
        const Model = modelOf(definition);
        const schema = fromMongoose(Model);
        for (const input of inputs) {
          const isValid = await new Model(input).validate().then(
            () => true,
            () => false,
          );
          expect([input, schema.is(input)]).toEqual([input, isValid]);
          seen[isValid]++;
        }
      }),
      { seed: 18, numRuns: 120, endOnFailure: true },
    );
    expect(Math.min(seen.true, seen.false)).toBeGreaterThan(150);
  });

  test('references, defaults, indexes and timestamps are kept', () => {
    const connection = mongoose.createConnection();
    const team = new Schema({ _id: String, lead: { type: Schema.Types.ObjectId, ref: 'Sample' } });
    team.virtual('members', { ref: 'Sample', localField: '_id', foreignField: 'teams' });
    const Team = connection.model('Team', team.index({ lead: 1, _id: 1 }, { sparse: true }));
    const definition = {
      email: { type: String, unique: true },
      since: { type: Date, default: Date.now, index: true },
      teams: [{ type: String, ref: 'Team' }],
      id: Number,
    };
    const Model = modelOf(definition, { timestamps: { createdAt: 'born' } }, connection);
    const User = fromMongoose(Model);
    expect(User.db).toMatchObject({ table: 'samples', timestamps: true });
    expect(Object.fromEntries(User.fields.map(({ name, db }) => [name, db]))).toEqual({
      storedId: { column: 'id' },
      email: { unique: true },
      since: { index: true },
      teams: {},
      createdAt: { column: 'born' },
      updatedAt: {},
    });
    expect(User.parse({}).since).toBeInstanceOf(Date);
    expect(User.getField('teams').item.schema).toBe(fromMongoose(Team));
    expect(fromMongoose(Team).getField('members').db).toEqual({ foreignKeyField: 'teams' });
    expect(mongooseGaps(Model)).toEqual([]);
  });

  test('validators keep their messages, and may read other paths', () => {
    const Range = fromMongoose(
      modelOf({
        from: { type: Number, min: [1, '{PATH} starts at {MIN}.'] },
        to: {
          type: Number,
          validate: {
            validator(to) {
              return to >= this.from;
            },
            message: '{VALUE} is too early.',
          },
        },
        why: {
          type: String,
          required() {
            return this.from > 5;
          },
        },
      }),
    );
    const messages = (input) => Range.safeParse(input).issues?.map(({ message }) => message);
    expect(messages({ from: 0 })).toEqual(['from starts at 1.']);
    expect(messages({ from: 7, to: 2 })).toEqual(['2 is too early.', 'why is required.']);
    expect(messages({ from: 2, to: 2 })).toBeUndefined();
  });

  test('what cannot be carried is listed', () => {
    const Model = modelOf({
      photo: Buffer,
      name: { type: String, set: (name) => name, validate: async () => true },
      rows: [
        {
          code: {
            type: String,
            validate() {
              return this.isNew;
            },
          },
        },
      ],
      at: { type: Date, expires: 60 },
    });
    expect(mongooseGaps(Model).map(({ path }) => path)).toEqual(['photo', 'name', 'name', 'rows.code', 'at']);
    expect(() => fromMongoose(Model.schema)).toThrow(/takes a model/);
    const Special = modelOf({}).discriminator('Special', new Schema({}));
    expect(mongooseGaps(Special)[0].reason).toMatch(/a store reads the whole collection/);
  });

  test("a model of ours gives back its schema, which cannot become another program's", () => {
    const Note = createRegistry().compile({ text: 'String' }, 'Note');
    const Notes = toMongooseModel(Note, { connection: mongoose.createConnection() });
    expect(fromMongoose(Notes)).toBe(Note);
    expect(() => fromMongoose(Notes, { external: true })).toThrow(/Give that schema "db.external"/);
  });
});
