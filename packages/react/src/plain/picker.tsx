import type { Choice } from 'omnischema/forms';
import type { KeyboardEvent, ReactNode } from 'react';
import * as React from '#peer/react';
import type { PickerProps } from '../skin.js';
import { drawLabel, drawNotes, fieldAttributes } from './input.js';

/** A combobox with a list, as the ARIA practices describe it. Emptying its text clears the value. */
export function Picker({ control, columns, picker, onBlur }: PickerProps): ReactNode {
  const { chosen, options, status, isOpen } = picker;
  const [typed, setTyped] = React.useState<string>();
  const [active, setActive] = React.useState(0);
  const listId = `${control.id}-options`;
  const hasList = isOpen && options.length > 0;
  const activeId = hasList && options[active] ? `${listId}-${active}` : undefined;
  React.useEffect(() => {
    if (activeId) document.getElementById(activeId)?.scrollIntoView?.({ block: 'nearest' });
  }, [activeId]);

  const show = (query: string | undefined, text?: string): void => {
    setTyped(text);
    // Enter must not pick a choice that was neither searched for nor moved to.
    setActive(query ? 0 : -1);
    picker.find(query);
  };
  const choose = (choice: Choice | undefined): void => {
    if (choice) picker.choose(choice);
    show(undefined);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    const step = key === 'ArrowDown' ? 1 : key === 'ArrowUp' ? -1 : 0;
    if (event.nativeEvent.isComposing || !(step || (isOpen && (key === 'Enter' || key === 'Escape')))) return;
    event.preventDefault();
    if (!isOpen) show('');
    else if (step) setActive(Math.min(Math.max(active + step, 0), Math.max(options.length - 1, 0)));
    else if (key === 'Escape') show(undefined);
    else if (!picker.isLoading) choose(options[active]);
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
          value={typed ?? chosen?.label ?? ''}
          onChange={({ target: { value } }) => {
            if (value === '') picker.choose(undefined);
            show(value, value);
          }}
          onClick={() => isOpen || show('')}
          onKeyDown={onKeyDown}
          onBlur={() => {
            show(undefined);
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
                onClick={() => choose(option)}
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
