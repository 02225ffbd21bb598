import { referenceId } from 'omnischema';
import { idOf, isOnStep, liveValue, type Progress, progressAt, type Step, stepsOf } from 'omnischema/forms';
import { focusedElement } from '../state/elements.js';
import type { FormStore } from '../state/store.js';

export const headingId = ({ root }: FormStore, { index }: Step): string => `${idOf(root)}-step${index}`;

export const progressOf = ({ root }: FormStore): Progress | undefined =>
  progressAt(stepsOf(root), root.form.step ?? 0);

export const hasIssues = ({ errors }: FormStore, step: Step): boolean =>
  [...errors.shown.keys()].some((node) => isOnStep(node, step));

export function goTo(store: FormStore, step: Step): void {
  store.root.form.step = step.index;
  store.focus([headingId(store, step)]);
}

/** Checks the step, and goes on unless the user has done something else while its async rules were asked. */
export async function goOn(store: FormStore, step: Step): Promise<void> {
  const record = liveValue(store.root);
  const hasPassed = await store.submit((node) => isOnStep(node, step));
  const { current, next } = progressOf(store) ?? {};
  if (hasPassed && next && current?.index === step.index && liveValue(store.root) === record)
    goTo(store, next);
}

/** A form starts again from each new copy of its record, as after a save, and the user should stay where they are. */
export function keepStep(store: FormStore): () => void {
  let { form } = store.root;
  return store.changed.subscribe(() => {
    const before = form;
    form = store.root.form;
    if (form === before || before.record === undefined || form.record === undefined) return;
    if (referenceId(form.record) !== referenceId(before.record)) return;
    form.step = before.step;
    store.changed.emit();
  });
}

/** Turns to the step of what is to get the focus, or of a refusal. It returns the function that stops this. */
export function followIssues(store: FormStore): () => void {
  let wasRefused = store.wasRefused;
  return store.changed.subscribe(() => {
    const { root, errors, focusRequest } = store;
    // Turning the page would take the focus from someone who is typing.
    const isNewRefusal =
      store.wasRefused && !wasRefused && !focusedElement()?.matches('input, textarea, select');
    wasRefused = store.wasRefused;
    if (!focusRequest && !isNewRefusal) return;
    const wanted = [...errors.shown.keys()].filter((node) => focusRequest?.ids.includes(idOf(node)) ?? true);
    const step = stepsOf(root).find((next) => wanted.some((node) => isOnStep(node, next)));
    if (!step || step.index === root.form.step) return;
    root.form.step = step.index;
    store.changed.emit();
  });
}
