import type { Issue } from 'omnischema';
import { cached } from 'omnischema/fields';
import type { Id } from 'omnischema/store';
import type { Violation } from '../errors.js';

export type Fault = Pick<Violation, 'name' | 'message'>;

const SAMPLE_SIZE = 5;
/** A message may quote a value, and a name a key, so there could be as many of them as records. */
const MOST_VIOLATIONS = 200;

export function faultOf(kind: string | undefined, { path, message }: Pick<Issue, 'path' | 'message'>): Fault {
  return { name: [kind, ...path.filter((key) => typeof key === 'string')].join('.'), message };
}

/** Counts records by their faults, in bounded memory. */
export class Tally {
  readonly #found = new Map<string, Fault & { rows: number; sampleIds: Id[] }>();

  get violations(): Required<Violation>[] {
    return [...this.#found.values()];
  }

  /** A record counts once for a fault, however many of its items have it. */
  add(id: Id, faults: readonly Fault[]): void {
    const entries = new Set(faults.map((fault) => this.#entryFor(fault)));
    for (const entry of entries) if (entry.rows++ < SAMPLE_SIZE) entry.sampleIds.push(id);
  }

  #entryFor(fault: Fault): { rows: number; sampleIds: Id[] } {
    const keyOf = ({ name, message }: Fault): string => `${name} ${message}`;
    const hasRoom = this.#found.size < MOST_VIOLATIONS || this.#found.has(keyOf(fault));
    const kept = hasRoom ? fault : { name: fault.name.split('.')[0] as string, message: 'Further faults.' };
    return cached(this.#found, keyOf(kept), () => ({ ...kept, rows: 0, sampleIds: [] }));
  }
}
