import type { KeyboardEvent, ReactNode } from 'react';
import * as React from '#peer/react';
import type { PickerProps } from '../skin.js';
import { drawLabel, drawNotes, fieldAttributes } from './input.js';

/** A combobox with a list, as the ARIA practices describe it. Emptying its text clears the value. */
export function Picker({ control, columns, picker, onBlur }: PickerProps): ReactNode {
  const { options, status, isOpen } = picker;
  const [active, setActive] = React.useState(0);
  const listId = `${control.id}-options`;
  const hasList = isOpen && options.length > 0;
  const activeId = hasList && options[active] ? `${listId}-${active}` : undefined;
  React.useEffect(() => {
    if (activeId) document.getElementById(activeId)?.scrollIntoView?.({ block: 'nearest' });
  }, [activeId]);

  const open = (): void => {
    // Enter must not pick a choice that was neither searched for nor moved to.
    setActive(picker.hasQuery ? 0 : -1);
    picker.setOpen(true);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    const step = key === 'ArrowDown' ? 1 : key === 'ArrowUp' ? -1 : 0;
    const isEscape = key === 'Escape' && (isOpen || picker.hasQuery);
    if (event.nativeEvent.isComposing || !(step || isEscape || (isOpen && key === 'Enter'))) return;
    event.preventDefault();
    if (isEscape) picker.cancel();
    else if (!isOpen) open();
    else if (step) setActive(Math.max(Math.min(active + step, options.length - 1), 0));
    else if (options[active]) picker.choose(options[active]);
    else if (!picker.isLoading) picker.setOpen(false);
  };

  return (
    <div {...fieldAttributes({ control, columns })}>
      {drawLabel(control)}
      <div className="omni-picker">
        <input
          {...control.attributes}
          type="text"
          role="combobox"
          autoComplete="off"
          aria-autocomplete="list"
          aria-expanded={hasList}
          aria-controls={listId}
          aria-activedescendant={activeId}
          value={picker.text}
          onChange={({ target: { value } }) => {
            setActive(value ? 0 : -1);
            picker.type(value);
          }}
          onClick={() => isOpen || open()}
          onKeyDown={onKeyDown}
          onBlur={() => {
            picker.setOpen(false);
            onBlur();
          }}
        />
        {/* Pressing here must leave the focus in the input. */}
        <div className="omni-options" hidden={!isOpen} onMouseDown={(event) => event.preventDefault()}>
          <ul id={listId} role="listbox" aria-label={control.label} hidden={!hasList}>
            {options.map((option, index) => (
              <li
                key={option.value}
                id={`${listId}-${index}`}
                role="option"
                aria-selected={index === active}
                onClick={() => picker.choose(option)}
              >
                {option.label}
              </li>
            ))}
          </ul>
          <p role="status">{status}</p>
        </div>
      </div>
      {drawNotes(control)}
    </div>
  );
}
