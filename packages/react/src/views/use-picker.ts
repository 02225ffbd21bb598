import { type Choice, controlText, type InputNode } from 'omnischema/forms';
import { useEffect, useRef, useState } from '#peer/react';
import type { PickerState, Search } from '../skin.js';
import { useCommitEffect } from '../state/hooks.js';
import { useEnvironment } from './context.js';

const TYPING_PAUSE = 200;

interface Answer {
  readonly query: string;
  /** Absent if the search failed. */
  readonly options?: readonly Choice[];
}

/** Runs a search after a pause, and gives the function that calls it off. A late answer is never delivered. */
function startSearch(
  search: (signal: AbortSignal) => ReturnType<Search>,
  pause: number,
  deliver: (options?: readonly Choice[]) => void,
): () => void {
  const controller = new AbortController();
  const { signal } = controller;
  const run = async (): Promise<readonly Choice[]> => search(signal);
  const timer = setTimeout(() => {
    void run()
      .catch(() => undefined)
      .then((options) => signal.aborted || deliver(options));
  }, pause);
  return () => {
    clearTimeout(timer);
    controller.abort();
  };
}

/** The state of a picker that searches. `storedLabel` is the best name for its value that the record itself gives. */
export function usePicker(
  node: InputNode,
  search: Search,
  storedLabel: string,
  onChoose: (choice: Choice | undefined) => void,
): PickerState {
  const { text, form } = node;
  const { store } = useEnvironment();
  const [words, setWords] = useState<string>();
  const [isOpen, setOpen] = useState(false);
  // A search goes on after the focus has left, as the words may turn out to name one choice.
  const query = words ?? (isOpen ? '' : undefined);
  const [answer, setAnswer] = useState<Answer>();
  const [known, setKnown] = useState<Choice>();
  const latestSearch = useRef(search);
  useCommitEffect(() => {
    latestSearch.current = search;
  });

  useEffect(() => {
    if (query === undefined) return undefined;
    return startSearch(
      (signal) => latestSearch.current(query, { signal }),
      query ? TYPING_PAUSE : 0,
      (options) => setAnswer({ query, options }),
    );
  }, [query]);

  const label = known && String(known.value) === text ? known.label : undefined;
  const needsLabel = text !== '' && label === undefined && storedLabel === text;
  useEffect(() => {
    if (!needsLabel) return undefined;
    return startSearch(
      (signal) => latestSearch.current('', { signal, value: text }),
      0,
      (options) => setKnown(options?.find(({ value }) => String(value) === text)),
    );
  }, [needsLabel, text]);

  const isLoading = query !== undefined && answer?.query !== query;
  const options = (!isLoading && answer?.options) || [];
  const reason = isLoading ? 'searching' : answer?.options ? 'noMatches' : 'searchFailed';
  const chosen = text === '' ? undefined : { value: text, label: label ?? storedLabel };
  const cancel = (): void => {
    setWords(undefined);
    setOpen(false);
  };
  const choose = (choice: Choice | undefined): void => {
    cancel();
    setKnown(choice);
    onChoose(choice);
  };

  const named = options.filter((option) => option.label.toLowerCase() === words?.trim().toLowerCase());
  const isUndecided = words !== undefined && words !== chosen?.label;
  useCommitEffect(() => {
    if (!isOpen && isUndecided && named.length === 1) choose(named[0]);
  });
  useCommitEffect(() => setWords(undefined), [text]);
  useCommitEffect(() => {
    if (!isUndecided) return undefined;
    store.setUndecided(node, true);
    return () => store.setUndecided(node, false);
  }, [isUndecided, node, store]);

  return {
    chosen,
    text: words ?? chosen?.label ?? '',
    options,
    status: !isOpen || options.length > 0 ? '' : controlText(reason, {}, form.translate),
    isOpen,
    hasQuery: !!query,
    isLoading,
    setOpen,
    type(typed) {
      if (typed) setWords(typed);
      else choose(undefined);
      setOpen(true);
    },
    cancel,
    choose,
  };
}
