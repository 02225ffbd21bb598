import * as React from '#peer/react';
import type { Skin } from '../skin.js';
import { drawNotes, Input } from './input.js';
import { Picker } from './picker.js';

/** The markup of `omnischema/html`, so that its stylesheet serves both. */
export const plainSkin: Skin = {
  Input,
  Picker,
  Frame: ({ attributes, summary, actions, children }) => (
    <form {...attributes} className={['omni-form', attributes.className].filter(Boolean).join(' ')}>
      {summary}
      {children}
      {actions && <div className="omni-actions">{actions}</div>}
    </form>
  ),
  Summary: ({ id, title, items }) => (
    <div className="omni-summary" id={id} role="alert" tabIndex={-1}>
      <h2>{title}</h2>
      <ul>
        {items.map(({ key, place, message, link }) => (
          <li key={key}>
            {place}
            {link ? <a {...link}>{message}</a> : message}
          </li>
        ))}
      </ul>
    </div>
  ),
  // A disabled button would lose the focus.
  Submit: ({ isBusy, onClick, children }) => (
    <button
      className="omni-button omni-submit"
      type="submit"
      onClick={onClick}
      aria-disabled={isBusy || undefined}
    >
      {children}
    </button>
  ),
  Fields({ title, children }) {
    const grid = <div className="omni-fields">{children}</div>;
    return title ? (
      <fieldset className="omni-group">
        <legend>{title}</legend>
        {grid}
      </fieldset>
    ) : (
      grid
    );
  },
  Cell: ({ columns, children }) => (
    <div className="omni-cell" data-columns={columns === 12 ? undefined : columns}>
      {children}
    </div>
  ),
  Section: ({ kind, section, button, children }) => (
    <fieldset
      className="omni-section"
      id={section.id}
      data-kind={kind}
      aria-describedby={section.describedBy}
    >
      <legend>{section.label}</legend>
      {drawNotes(section)}
      {children}
      {button}
    </fieldset>
  ),
  Rows({ table, children }) {
    const rows = <ol className="omni-rows">{children}</ol>;
    if (!table) return rows;
    return (
      <div className="omni-table" data-size={table.size}>
        <div className="omni-table-head" aria-hidden hidden>
          {table.heads.map(({ label, columns, isRequired }, index) => (
            <span key={index} data-columns={columns} data-required={isRequired ? '' : undefined}>
              {label}
            </span>
          ))}
        </div>
        {rows}
      </div>
    );
  },
  Row: ({ buttons, children }) => (
    <li className="omni-row">
      {children}
      {buttons.length > 0 && <div className="omni-row-actions">{buttons}</div>}
    </li>
  ),
  Pair: ({ children }) => <div className="omni-pair">{children}</div>,
  Button: ({ id, action: { verb, text, label, isDisabled }, onClick }) => (
    <button
      className={`omni-button omni-${verb}`}
      id={id}
      type="button"
      aria-label={label === text ? undefined : label}
      disabled={isDisabled || undefined}
      onClick={onClick}
    >
      {text}
    </button>
  ),
};
