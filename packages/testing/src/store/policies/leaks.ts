import assert from 'node:assert/strict';
import { Schema } from 'omnischema';
import type { Store } from 'omnischema/store';
import type { CaseContext, Cases } from '../support.js';
import { Questions, READS, WRITES } from './calls.js';
import { ADA } from './support.js';
import { defineFirm, type Firm, fillFirm, seededPick } from './twins.js';

/** The two databases are filled at different times, so a time counts only as being there. */
function comparable(key: string, value: unknown): unknown {
  if (value instanceof Schema) return value.label;
  if (value instanceof Error) return [value.message, Object.entries(value)];
  return key === 'at' || key === 'deletedAt' ? 'a time' : value;
}

const REFUSALS = ['ValidationError', 'ForbiddenError', 'NotFoundError', 'ConflictError'];

/** A refusal is an answer. Any other error is a fault, even if both databases have it. */
function refusal(error: unknown): unknown {
  if (error instanceof Error && REFUSALS.includes(error.name)) return error;
  throw error;
}

/** Makes each call `rounds` times, and gives a line for each answer or error. */
async function interview(store: Store, { schemas }: Firm, seed: number, rounds: number): Promise<string[]> {
  const pick = seededPick(seed);
  const calls = [READS, READS, WRITES].flatMap((table) => Object.entries(table));
  const lines: string[] = [];
  for (let round = 0; round < rounds; round++) {
    for (const [method, call] of calls) {
      const ask = new Questions(pick);
      const answer = await call(store.collection(schemas[ask.name]), ask, `new${lines.length}`).catch(
        refusal,
      );
      lines.push(`${ask.name}.${method}: ${JSON.stringify(answer, comparable)}`);
    }
  }
  return lines;
}

/** What a user, or else the system, is told by each of two databases that differ only in what Ada may not read. */
export async function interviewTwins(
  { compile, open }: Pick<CaseContext, 'compile' | 'open'>,
  user: unknown,
  seed: number,
  rounds: number,
): Promise<string[][]> {
  const firm = defineFirm(compile);
  const interviews: string[][] = [];
  for (const secretSeed of [seed + 1000, seed + 2000]) {
    const store = await open(firm.schemas, { policies: firm.policies });
    await fillFirm(store, firm, seed, secretSeed);
    interviews.push(await interview(user ? store.as(user) : store, firm, seed, rounds));
  }
  return interviews;
}

export const leakCases: Cases = {
  async 'two databases that differ only in what a user may not read give that user the same answers'(
    context,
  ) {
    const [one = [], other] = await interviewTwins(context, ADA, 1, 3);
    assert.deepEqual(one, other);
    for (const sign of ['"_version"', 'ForbiddenError', 'NotFoundError', 'ValidationError'])
      assert.ok(
        one.some((line) => line.includes(sign)),
        `No answer has ${sign}.`,
      );
  },
};
