import { formText, type Progress, stepsOf } from 'omnischema/forms';
import type { ReactNode } from 'react';
import * as React from '#peer/react';
import type { Skin } from '../skin.js';
import { useCommitEffect, useStoreValue } from '../state/hooks.js';
import type { FormStore } from '../state/store.js';
import { useEnvironment } from '../views/context.js';
import { Form, type SchemaFormProps } from '../views/form.js';
import { drawGroups, drawNode } from '../views/node.js';
import { Submit } from '../views/status.js';
import { followIssues, goOn, goTo, hasIssues, headingId, keepStep, progressOf } from './navigation.js';
import type { StepSkin } from './skin.js';

/** Those of `SchemaForm`, but for a layout of your own. */
export type StepFormProps<Data = unknown> = SchemaFormProps<Data> & { readonly children?: undefined };

/** Draws a component again when the steps change, and not at each keystroke. */
function useProgress(store: FormStore): Progress | undefined {
  useStoreValue(store, () => {
    const { shown, current } = progressOf(store) ?? {};
    const outline = shown?.map((step) => [
      step.title,
      hasIssues(store, step),
      step.groups.map(({ title, nodes }) => [title, nodes.map(({ id }) => id)]),
    ]);
    return JSON.stringify([current?.index, outline, formText('next', {}, store.translate)]);
  });
  useStoreValue(store, () => store.root);
  return progressOf(store);
}

function Steps({ stepSkin }: { stepSkin: StepSkin }): ReactNode {
  const environment = useEnvironment();
  const { store } = environment;
  const { translate } = store;
  const progress = useProgress(store);
  useCommitEffect(() => keepStep(store), [store]);
  useCommitEffect(() => followIssues(store), [store]);
  if (!progress) return drawNode({ node: store.root });
  const { shown, current } = progress;
  const items = shown.map((step) => ({
    title: step.title,
    isCurrent: step === current,
    flag: hasIssues(store, step) ? formText('stepHasIssues', {}, translate) : undefined,
    onClick: () => goTo(store, step),
  }));
  // The other steps stay on the page, as their elements hold what the model cannot, such as half a date.
  const panels = stepsOf(store.root).map((step) => (
    <stepSkin.Panel
      key={step.index}
      headingId={headingId(store, step)}
      count={formText('stepOf', { number: shown.indexOf(current) + 1, count: shown.length }, translate)}
      title={step.title}
      isHidden={step.index !== current.index}
    >
      {drawGroups(step.groups, environment)}
    </stepSkin.Panel>
  ));
  return (
    <>
      <stepSkin.List label={formText('steps', {}, translate)} items={items} />
      {panels}
    </>
  );
}

/** A stored record can be saved from any step. For a new one, Next is the button that Enter presses. */
function StepActions({ stepSkin, save }: { stepSkin: StepSkin; save: ReactNode }): ReactNode {
  const { store, skin } = useEnvironment();
  const { previous, current, next } = useProgress(store) ?? {};
  const isBusy = useStoreValue(store, () => store.isSubmitting);
  const isStored = useStoreValue(store, () => store.root.form.record !== undefined);
  const onNext = (): void => void (current && goOn(store, current));
  const nextText = formText('next', {}, store.translate);
  return (
    <>
      {previous && (
        <stepSkin.Button onClick={() => goTo(store, previous)}>
          {formText('back', {}, store.translate)}
        </stepSkin.Button>
      )}
      {next && isStored && <stepSkin.Button onClick={onNext}>{nextText}</stepSkin.Button>}
      {next && !isStored ? (
        <skin.Submit
          isBusy={isBusy}
          onClick={(event) => {
            event.preventDefault();
            if (event.detail < 2) onNext();
          }}
        >
          {nextText}
        </skin.Submit>
      ) : (
        save
      )}
    </>
  );
}

export function SteppedForm<Data>({
  props,
  skin,
  stepSkin,
}: {
  props: StepFormProps<Data>;
  skin: Skin;
  stepSkin: StepSkin;
}): ReactNode {
  if (props.children !== undefined)
    throw new TypeError('A <StepForm> lays out its fields by "ui.step", so it takes no children.');
  const { submitLabel, actions: save = <Submit label={submitLabel} /> } = props;
  const actions = <StepActions stepSkin={stepSkin} save={save} />;
  return <Form props={{ ...props, actions, children: <Steps stepSkin={stepSkin} /> }} skin={skin} />;
}
