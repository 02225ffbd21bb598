import type { Field } from '../fields/field.js';
import type { Schema } from '../schema/schema.js';
import { cached } from '../support/objects.js';
import { type ParseOptions, UNKNOWN_KEYS, type UnknownKeys } from './options.js';
import type { Run, Step } from './run.js';

/** Parses a record, which `depth` already counts. Paths are relative to the record. */
export type Body = (record: unknown, run: Run, depth: number) => unknown;

/** As a body, but it answers rather than reports, and so never changes the run. */
export type Predicate = (record: unknown, run: Run, depth: number) => boolean;

/** The options that steps are specialised for. The others travel with the run. */
export interface Settings {
  readonly convert: boolean;
  readonly jit: boolean;
  /** Only the verdict is wanted, so results need not be built. */
  readonly verdictOnly: boolean;
  /** False while the result of a `transform` is checked. */
  readonly transforms: boolean;
  /** Said by the caller, for every depth. */
  readonly unknown: UnknownKeys | undefined;
  /** Said by an enclosing schema, for those that say nothing themselves. */
  readonly inheritedUnknown: UnknownKeys | undefined;
}

/** Settings, with the steps made for them so far. */
export interface Mode extends Settings {
  readonly steps: WeakMap<Field, Step>;
  readonly bodies: WeakMap<Schema | Field, Body>;
  readonly predicates: WeakMap<Schema, Predicate>;
}

const modes = new Map<number, Mode>();

function modeFor({ convert, jit, verdictOnly, transforms, unknown, inheritedUnknown }: Settings): Mode {
  const policy = UNKNOWN_KEYS.indexOf(unknown);
  if (policy < 0) throw new TypeError("The option \"unknown\" must be 'reject', 'strip' or 'keep'.");
  const key =
    +convert +
    2 * +jit +
    4 * +verdictOnly +
    8 * policy +
    32 * UNKNOWN_KEYS.indexOf(inheritedUnknown) +
    128 * +transforms;
  return cached(modes, key, () => ({
    convert,
    jit,
    verdictOnly,
    transforms,
    unknown,
    inheritedUnknown,
    steps: new WeakMap(),
    bodies: new WeakMap(),
    predicates: new WeakMap(),
  }));
}

export function modeOfCall({ convert, jit, unknown }: ParseOptions, verdictOnly = false): Mode {
  return modeFor({
    convert: convert === true,
    jit: jit !== false,
    verdictOnly,
    transforms: true,
    unknown,
    inheritedUnknown: undefined,
  });
}

export function changeMode(mode: Mode, changes: Partial<Settings>): Mode {
  return modeFor({ ...mode, ...changes });
}

/** The mode for values that a rule or a sibling will look at. */
export function building(mode: Mode): Mode {
  return mode.verdictOnly ? changeMode(mode, { verdictOnly: false }) : mode;
}
