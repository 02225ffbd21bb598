import type { FormNode } from 'omnischema/forms';
import type { FocusEvent } from 'react';
import { useEffect, useRef } from '#peer/react';
import type { FormStore } from '../state/store.js';

/**
 * Gives the function that reports a blur. During a click it waits, since a message that appeared between press and
 * release would push the button from under the pointer.
 */
export function useLeave(store: FormStore): (node: FormNode) => void {
  const postponed = useRef<FormNode[]>(undefined);
  useEffect(() => {
    const onInput = ({ type }: Event): void => {
      const nodes = (postponed.current ??= []);
      if (type === 'mousedown') return;
      postponed.current = undefined;
      for (const node of nodes) setTimeout(() => store.leave(node));
    };
    // A select's own menu swallows the release, so a key ends the click too.
    const types = ['mousedown', 'mouseup', 'keydown'];
    for (const type of types) document.addEventListener(type, onInput, true);
    return () => {
      for (const type of types) document.removeEventListener(type, onInput, true);
    };
  }, [store]);
  return (node) => (postponed.current ? postponed.current.push(node) : store.leave(node));
}

/** A blur handler for a group of radios, which ignores moves inside the group. */
export function whenLeavingGroup(onBlur: () => void): (event: FocusEvent) => void {
  return ({ currentTarget, relatedTarget }) => {
    if (!currentTarget.contains(relatedTarget)) onBlur();
  };
}
