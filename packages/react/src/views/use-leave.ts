import type { FormNode } from 'omnischema/forms';
import type { FocusEvent } from 'react';
import { useEffect, useMemo } from '#peer/react';
import type { FormStore } from '../state/store.js';

/**
 * Gives the function that reports a blur. During a click it waits, since a message that appeared between press and
 * release would push the button from under the pointer.
 */
export function useLeave(store: FormStore): (node: FormNode) => void {
  const { leave, listen } = useMemo(() => {
    let postponed: FormNode[] | undefined;
    const press = (): void => {
      postponed ??= [];
    };
    const release = (): void => {
      const nodes = postponed ?? [];
      postponed = undefined;
      if (nodes.length > 0) setTimeout(() => nodes.forEach((node) => store.leave(node)));
    };
    return {
      leave: (node: FormNode): void => {
        if (postponed) postponed.push(node);
        else store.leave(node);
      },
      listen: (): (() => void) => {
        document.addEventListener('mousedown', press, true);
        // A select's own menu swallows the release.
        const ends = ['mouseup', 'keydown'];
        for (const type of ends) document.addEventListener(type, release, true);
        return () => {
          document.removeEventListener('mousedown', press, true);
          for (const type of ends) document.removeEventListener(type, release, true);
        };
      },
    };
  }, [store]);
  useEffect(listen, [listen]);
  return leave;
}

/** A blur handler for a group of radios, which ignores moves inside the group. */
export function whenLeavingGroup(onBlur: () => void): (event: FocusEvent) => void {
  return ({ currentTarget, relatedTarget }) => {
    if (!currentTarget.contains(relatedTarget)) onBlur();
  };
}
