import { type InputNode, nodesIn } from 'omnischema/forms';
import { useRef, useSyncExternalStore } from '#peer/react';
import { CHECKED_RADIO, inputOf } from '../state/elements.js';
import { useCommitEffect } from '../state/hooks.js';
import type { FormStore } from '../state/store.js';

const subscribeToNothing = () => (): void => undefined;

/** True on a server, and for the whole life of a component that was hydrated. */
export function useIsFromServer(): boolean {
  const isNotLiveYet = useSyncExternalStore(
    subscribeToNothing,
    () => false,
    () => true,
  );
  return useRef(isNotLiveYet).current;
}

/** What a control holds, if that is not what the server drew. */
function enteredText(node: InputNode): string | undefined {
  const element = inputOf(node);
  if (!element?.matches('input, select, textarea'))
    return element?.querySelector<HTMLInputElement>(CHECKED_RADIO)?.value;
  if (element.type === 'checkbox') return element.checked ? 'true' : '';
  return element.value === element.defaultValue || element.role === 'combobox' ? undefined : element.value;
}

/** Takes in what was typed, or filled in by the browser, before a form from the server came alive. React would wipe it. */
export function useEarlyEntries(store: FormStore, isFromServer: boolean): void {
  const isHydrating = useRef(isFromServer);
  useCommitEffect(() => {
    if (!isHydrating.current) return;
    isHydrating.current = false;
    for (const node of nodesIn(store.root)) {
      if (node.kind !== 'input' || node.isReadOnly) continue;
      const text = enteredText(node) ?? node.text;
      if (text !== node.text) store.setText(node, text);
    }
  }, [store]);
}
