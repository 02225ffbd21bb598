import type { Schema } from 'omnischema';
import type { Dataset } from 'omnischema/store';
import type { Probe } from './probes.js';

/** What a layer made of an input. Without `data`, only the verdict is compared. */
export interface Verdict {
  readonly success: boolean;
  readonly data?: unknown;
}

/** A layer, made ready for one schema. */
export interface Trial {
  /** Gives `undefined` for an input that cannot be put to this layer, as a `Date` cannot be typed into a form. */
  readonly run: (input: unknown, probe: Probe) => Verdict | undefined | Promise<Verdict | undefined>;
  /** The keys of the record that the layer fills in itself, such as `id`. They are neither varied nor compared. */
  readonly ownKeys?: readonly string[] | undefined;
  readonly close?: (() => unknown) | undefined;
}

/** Anything that accepts or refuses records: a validator, a form, a model, a store. */
export interface Layer {
  readonly name: string;
  /** It reads typed text, and so is compared with `safeParse(input, { convert: true })`. */
  readonly convert?: boolean | undefined;
  /** `related` holds the records that the inputs' references point at. */
  readonly prepare: (schema: Schema, related: Dataset) => Trial | Promise<Trial>;
}
