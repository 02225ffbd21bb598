import type { FormNode } from 'omnischema/forms';

/** Something that changes, in the shape that `useSyncExternalStore` takes. */
export class Signal {
  #version = 0;
  #listeners: Set<() => void> | undefined;

  readonly version = (): number => this.#version;

  readonly subscribe = (listener: () => void): (() => void) => {
    const listeners = (this.#listeners ??= new Set());
    listeners.add(listener);
    return () => listeners.delete(listener);
  };

  emit(): void {
    this.#version++;
    for (const listener of this.#listeners ?? []) listener();
  }
}

const signals = new WeakMap<FormNode, Signal>();

/** Emits when a node must be drawn again. With one for each node, a keystroke asks nothing of the others. */
export function signalOf(node: FormNode): Signal {
  let signal = signals.get(node);
  if (!signal) signals.set(node, (signal = new Signal()));
  return signal;
}
