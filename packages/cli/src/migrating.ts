// What the commands that change or read a whole database have in common.
import { MigrationError, type MigrationProgress, type Renames } from 'omnischema/migrations';
import { INVALID_DATA, Refusal } from './exit.js';
import { printable } from './output.js';
import { Progress } from './progress.js';

const ACTIVITIES = { rows: 'Checking', writes: 'Writing', statements: 'Applying' };

function readRename(text: string): [string, string] {
  const [, from, to] = /^([^=]+)=([^=]+)$/.exec(text) ?? [];
  if (from && to) return [from, to];
  throw new Refusal(`--rename takes old=new, such as People.surname=lastName, not "${text}".`);
}

export const readRenames = (flags: readonly string[] = []): Renames =>
  Object.fromEntries(flags.map(readRename));
export const readAllowed = (flags: readonly string[] = []): string[] =>
  flags.flatMap((names) => names.split(','));

function allowFlags(names: readonly string[]): string {
  return `To go ahead, add: ${names.map((name) => `--allow ${/^[\w.]+$/.test(name) ? name : `'${name}'`}`).join(' ')}`;
}

/**
 * Shows the work's progress, and gives its refusal an exit status.
 *
 * @param howToAllow Says how to let the steps of some names lose data.
 */
export async function migrating<Result>(
  work: (onProgress: (state: MigrationProgress) => void, clear: () => void) => Promise<Result>,
  howToAllow: (names: readonly string[]) => string = allowFlags,
): Promise<Result> {
  const progress = new Progress();
  const onProgress = (state: MigrationProgress): void =>
    progress.update(
      `${ACTIVITIES[state.phase]}${'table' in state ? ` ${state.table}` : ''}`,
      state.done,
      state.total,
    );
  try {
    return await work(onProgress, () => progress.clear());
  } catch (error) {
    if (!(error instanceof MigrationError)) throw error;
    const { violations, unallowed } = error;
    const message = error.message.split('\n').map(printable).join('\n');
    if (violations.length > 0) throw new Refusal(message, INVALID_DATA);
    throw new Refusal(unallowed.length > 0 ? `${message}\n${howToAllow(unallowed)}` : message);
  } finally {
    progress.clear();
  }
}
