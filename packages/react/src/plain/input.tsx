import type { Caption } from 'omnischema/forms';
import type { ChangeEvent, ReactNode } from 'react';
import * as React from '#peer/react';
import type { InputProps } from '../skin.js';
import { useEnvironment } from '../views/context.js';
import { whenLeavingGroup } from '../views/use-leave.js';
import { spareRewrites } from './spare-rewrites.js';

type TextElement = HTMLInputElement | HTMLTextAreaElement;

export function drawNotes({ error, errorId, description, descriptionId }: Caption): ReactNode {
  if (!error && !description) return null;
  return (
    <>
      {error && (
        <p className="omni-error" id={errorId}>
          {error}
        </p>
      )}
      {description && (
        <p className="omni-description" id={descriptionId}>
          {description}
        </p>
      )}
    </>
  );
}

export function drawLabel({ id, label }: Caption): ReactNode {
  return (
    <label className="omni-label" htmlFor={id}>
      {label}
    </label>
  );
}

export const fieldAttributes = ({ control, columns }: Pick<InputProps, 'control' | 'columns'>) => ({
  className: 'omni-field',
  'data-columns': columns === 12 ? undefined : columns,
  'data-required': control.isRequired ? '' : undefined,
});

function Radios({ control, onChange, onBlur }: InputProps): ReactNode {
  const { name, required, disabled, ...group } = control.attributes;
  const shared = { name: String(name), required: !!required, disabled: !!disabled };
  return (
    <fieldset role="radiogroup" {...group} onBlur={whenLeavingGroup(onBlur)}>
      <legend className="omni-label">{control.label}</legend>
      <div className="omni-choices">
        {control.options.map(({ value, label }) => (
          <label key={value} className="omni-choice">
            <input
              type="radio"
              {...shared}
              value={value}
              checked={value === control.text}
              onChange={() => onChange(value)}
            />{' '}
            {label}
          </label>
        ))}
      </div>
    </fieldset>
  );
}

function Box({ control, onChange, onBlur }: InputProps): ReactNode {
  return (
    <div className="omni-choice">
      <input
        {...control.attributes}
        checked={control.text !== ''}
        onChange={({ target }) => onChange(target.checked ? 'true' : '')}
        onBlur={onBlur}
      />{' '}
      {drawLabel(control)}
    </div>
  );
}

function Select({ control, onChange, onBlur }: InputProps): ReactNode {
  return (
    <select
      {...control.attributes}
      value={control.text}
      onChange={({ target }) => onChange(target.value)}
      onBlur={onBlur}
    >
      {control.options.map(({ value, label }) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}

/** The element keeps its own text, so typing draws nothing, and React never moves the caret or rewrites "1.". */
function Text({ control, calendar, onType, onBlur }: InputProps): ReactNode {
  const { widget, attributes, text, unit } = control;
  const { current: held } = React.useRef({ first: text, latest: text });
  // React would set `value` before its default. That moves the caret, and so queues an event for every input.
  const isFilledHere = !useEnvironment().isFromServer && widget === 'input';
  const props = {
    ...attributes,
    // React 18 blanks the default even for a prop that is `undefined`.
    ...(!isFilledHere && { defaultValue: held.first }),
    onChange({ target }: ChangeEvent<TextElement>): void {
      spareRewrites(target);
      onType((held.latest = target.value));
    },
    onBlur,
    ref(element: TextElement | null): void {
      if (!element) return;
      // React learns of the text through `value`. Otherwise it would take emptying the input for no change.
      if (isFilledHere && element.defaultValue !== held.first)
        element.value = element.defaultValue = held.first;
      if (held.latest !== text) element.value = held.latest = text;
    },
  };
  if (widget === 'textarea') return <textarea rows={3} {...props} />;
  if (calendar)
    return (
      <div className="omni-date">
        <input {...props} />
        <span className="omni-calendar" hidden>
          {calendar}
        </span>
      </div>
    );
  if (!unit) return <input {...props} />;
  return (
    <div className="omni-amount">
      <input {...props} /> <span className="omni-unit">{unit}</span>
    </div>
  );
}

const WIDGETS = { input: Text, textarea: Text, select: Select, radio: Radios, checkbox: Box, toggle: Box };

export function Input(props: InputProps): ReactNode {
  const { control } = props;
  const { widget } = control;
  const Widget = WIDGETS[widget];
  return (
    <div {...fieldAttributes(props)}>
      {(Widget === Text || Widget === Select) && drawLabel(control)}
      <Widget key={`${widget} ${!control.unit}`} {...props} />
      {drawNotes(control)}
    </div>
  );
}
