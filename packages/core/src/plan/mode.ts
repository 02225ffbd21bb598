import type { Field } from '../fields/field.js';
import { type ParseOptions, UNKNOWN_KEYS, type UnknownKeys } from '../runtime/options.js';
import type { Step } from '../runtime/run.js';
import type { Schema } from '../schema/schema.js';
import type { Deferred, Planned } from '../support/call.js';
import { cached } from '../support/objects.js';

/** A step as data. */
export type Plan = Planned<Step>;

/** The options that plans are specialised for. The others travel with the run. */
export interface Settings {
  readonly convert: boolean;
  /** False for `is`, which needs no result. */
  readonly builds: boolean;
  /** False while the result of a `transform` is checked. */
  readonly transforms: boolean;
  /** Said by the caller, for every depth. */
  readonly unknown?: UnknownKeys | undefined;
  /** Said by an enclosing schema, for those that say nothing themselves. */
  readonly inheritedUnknown?: UnknownKeys | undefined;
}

/** Settings, with the plans made for them so far. */
export interface Mode extends Settings {
  readonly fields: WeakMap<Field, Plan>;
  readonly entries: WeakMap<Schema | Field, Deferred<Step>>;
}

const modes = /* @__PURE__ */ new Map<number, Mode>();

function modeFor(settings: Settings): Mode {
  const { convert, builds, transforms, unknown, inheritedUnknown } = settings;
  const policy = UNKNOWN_KEYS.indexOf(unknown);
  if (policy < 0) throw new TypeError("The option \"unknown\" must be 'reject', 'strip' or 'keep'.");
  const key =
    +convert + 2 * +builds + 4 * +transforms + 8 * policy + 32 * UNKNOWN_KEYS.indexOf(inheritedUnknown);
  return cached(modes, key, () => ({ ...settings, fields: new WeakMap(), entries: new WeakMap() }));
}

export function modeOfCall({ convert, unknown }: ParseOptions, builds = true): Mode {
  return modeFor({ convert: convert === true, builds, transforms: true, unknown });
}

export function changeMode(mode: Mode, changes: Partial<Settings>): Mode {
  return modeFor({ ...mode, ...changes });
}

/** The mode for values that a rule or a sibling will look at. */
export function building(mode: Mode): Mode {
  return mode.builds ? mode : changeMode(mode, { builds: true });
}

/** The mode for values that come from the schema's own functions and defaults, and not from a person. */
export function strictly(mode: Mode): Mode {
  return mode.convert ? changeMode(mode, { convert: false }) : mode;
}

export function unknownPolicy({ unknown, inheritedUnknown }: Mode): UnknownKeys {
  return unknown ?? inheritedUnknown ?? 'reject';
}
