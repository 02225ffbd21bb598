import { formText } from 'omnischema/forms';
import type { ReactNode } from 'react';
import { Autocomplete, TextField } from '#peer/mui';
import * as React from '#peer/react';
import type { PickerProps } from '../skin.js';
import { useEnvironment } from '../views/context.js';
import { captionProps, inCell, TextFieldDefaults } from './input.js';

export function Picker({ control, columns, picker, onBlur }: PickerProps): ReactNode {
  const { translate } = useEnvironment().store;
  const defaults = React.useContext(TextFieldDefaults);
  const { value, label = '' } = picker.chosen ?? {};
  // Autocomplete throws away what is being typed whenever it is given another object.
  const chosen = React.useMemo(() => (value === undefined ? null : { value, label }), [value, label]);
  const buttonText = formText('choose', {}, translate);
  return inCell(
    columns,
    <Autocomplete
      id={control.id}
      value={chosen}
      options={picker.options}
      open={picker.isOpen}
      autoHighlight={picker.hasQuery}
      filterOptions={(options) => options}
      getOptionKey={(option) => option.value}
      isOptionEqualToValue={(a, b) => String(a.value) === String(b.value)}
      noOptionsText={picker.status}
      clearText={formText('clear', {}, translate)}
      openText={buttonText}
      closeText={buttonText}
      inputValue={picker.text}
      clearOnBlur={false}
      onOpen={() => picker.setOpen(true)}
      onClose={() => picker.setOpen(false)}
      onKeyDown={({ key }) => key === 'Escape' && picker.cancel()}
      onInputChange={(_, text, reason) => reason === 'input' && picker.type(text)}
      onChange={({ type }, choice) => type === 'change' || picker.choose(choice ?? undefined)}
      onBlur={onBlur}
      renderInput={(props) => (
        <TextField {...defaults} {...props} {...captionProps(control)} name={control.name} />
      )}
    />,
  );
}
