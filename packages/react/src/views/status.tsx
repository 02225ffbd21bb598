import { controlText, idOf, placeOf } from 'omnischema/forms';
import type { MouseEvent, ReactNode } from 'react';
import * as React from '#peer/react';
import { UNSEEN } from '../skin.js';
import { firstOnPage, focusElement } from '../state/elements.js';
import { useCommitEffect, useStoreValue } from '../state/hooks.js';
import type { FormStore } from '../state/store.js';
import { useEnvironment } from './context.js';

const summaryId = ({ root }: FormStore): string => `${idOf(root)}-summary`;

function linkTo(id: string, store: FormStore): { href: string; onClick: (event: MouseEvent) => void } {
  return {
    href: `#${id}`,
    onClick(event) {
      event.preventDefault();
      store.focus([id]);
    },
  };
}

/** Lists the issues of a refused submission, including those of fields that a custom layout leaves out. */
export function Summary(): ReactNode {
  const { store, skin } = useEnvironment();
  const shown = useStoreValue(store, () => store.wasRefused && store.errors.shown);
  if (!shown) return null;
  const items = [...shown].map(([node, message]) => ({
    key: node.id,
    place: placeOf(node),
    message,
    link: node.parent && linkTo(idOf(node), store),
  }));
  return (
    <skin.Summary id={summaryId(store)} title={controlText('summary', {}, store.translate)} items={items} />
  );
}

/** Moves the focus, once the element that is to have it has been drawn. */
export function Focus(): null {
  const { store } = useEnvironment();
  const request = useStoreValue(store, () => store.focusRequest);
  useCommitEffect(() => {
    if (!request) return;
    store.focusRequest = undefined;
    focusElement(firstOnPage(request.ids) ?? summaryId(store), request.caret);
  }, [request, store]);
  return null;
}

/** Tells a screen reader what async rules have refused, as their answers come late and never move the focus. */
export function LateAnswers(): ReactNode {
  const { store } = useEnvironment();
  const text = useStoreValue(store, () =>
    [...store.errors.checks.issues.values()]
      .flat()
      .map(({ message }) => message)
      .join(' '),
  );
  useCommitEffect(() => () => store.errors.checks.stop(), [store]);
  return (
    <div role="status" style={UNSEEN}>
      {text}
    </div>
  );
}

export function Submit({ label }: { label: ReactNode }): ReactNode {
  const { store, skin } = useEnvironment();
  const isBusy = useStoreValue(store, () => store.isSubmitting);
  const ownLabel = useStoreValue(store, () => controlText('submit', {}, store.translate));
  // A quick save is over before the second click of a double click.
  return (
    <skin.Submit isBusy={isBusy} onClick={(event) => event.detail > 1 && event.preventDefault()}>
      {label ?? ownLabel}
    </skin.Submit>
  );
}
