import type { ReactNode } from 'react';
import * as React from '#peer/react';
import type { StepSkin } from '../steps/skin.js';
import { type StepFormProps, SteppedForm } from '../steps/stepped-form.js';
import { plainSkin } from './skin.js';

const stepSkin: StepSkin = {
  List: ({ label, items }) => (
    <ol className="omni-steps" aria-label={label}>
      {items.map(({ title, isCurrent, flag, onClick }) => (
        <li key={title}>
          <button type="button" aria-current={isCurrent ? 'step' : undefined} onClick={onClick}>
            {title} {flag && <span className="omni-step-flag">{flag}</span>}
          </button>
        </li>
      ))}
    </ol>
  ),
  Panel: ({ headingId, count, title, isHidden, children }) => (
    <div className="omni-step" hidden={isHidden}>
      <h2 className="omni-step-title" id={headingId} tabIndex={-1}>
        <small>{count}</small> {title}
      </h2>
      {children}
    </div>
  ),
  Button: ({ onClick, children }) => (
    <button className="omni-button" type="button" onClick={onClick}>
      {children}
    </button>
  ),
};

/**
 * A `SchemaForm` that shows one `ui.step` at a time, with Back, Next and a list of the steps.
 *
 * @example
 * <StepForm schema={Order} onSubmit={(order) => save(order)} />
 */
export function StepForm<Data>(props: StepFormProps<Data>): ReactNode {
  return <SteppedForm props={props} skin={plainSkin} stepSkin={stepSkin} />;
}
