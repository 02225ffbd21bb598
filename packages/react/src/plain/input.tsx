import type { Caption } from 'omnischema/forms';
import type { ChangeEvent, ReactNode } from 'react';
import * as React from '#peer/react';
import type { InputProps } from '../skin.js';
import { whenLeavingGroup } from '../views/use-leave.js';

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

function drawRadios({ control, onChange, onBlur }: InputProps): ReactNode {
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

function drawBox({ control, onChange, onBlur }: InputProps): ReactNode {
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

function drawElement({ control, onChange, onBlur }: InputProps): ReactNode {
  const { widget, attributes, text, options, unit } = control;
  const change = ({
    target,
  }: ChangeEvent<HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement>): void => onChange(target.value);
  const props = { ...attributes, value: text, onChange: change, onBlur };
  if (widget === 'textarea') return <textarea rows={3} {...props} />;
  if (widget === 'select') {
    return (
      <select {...props}>
        {options.map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    );
  }
  if (!unit) return <input {...props} />;
  return (
    <div className="omni-amount">
      <input {...props} /> <span className="omni-unit">{unit}</span>
    </div>
  );
}

export function Input(props: InputProps): ReactNode {
  const { control } = props;
  const { widget } = control;
  const isBox = widget === 'checkbox' || widget === 'toggle';
  return (
    <div className="omni-field" data-widget={widget} data-required={control.isRequired ? '' : undefined}>
      {!isBox && widget !== 'radio' && drawLabel(control)}
      {isBox ? drawBox(props) : widget === 'radio' ? drawRadios(props) : drawElement(props)}
      {drawNotes(control)}
    </div>
  );
}
