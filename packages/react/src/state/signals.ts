import { memoize } from 'omnischema/fields';
import type { FormNode } from 'omnischema/forms';

/** Something that changes, in the shape that `useSyncExternalStore` takes. */
export class Signal {
  #version = 0;
  readonly #listeners = new Set<() => void>();

  readonly version = (): number => this.#version;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  emit(): void {
    this.#version++;
    for (const listener of this.#listeners) listener();
  }
}

/** Emits when a node must be drawn again. With one for each node, a keystroke asks nothing of the others. */
export const signalOf = /* @__PURE__ */ memoize<FormNode, Signal>(() => new Signal());
