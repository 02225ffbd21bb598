import type { TextFieldProps } from '@mui/material/TextField';
import type { Caption, Control } from 'omnischema/forms';
import type { ReactNode } from 'react';
import {
  Checkbox,
  FormControl,
  FormControlLabel,
  FormHelperText,
  FormLabel,
  InputAdornment,
  MenuItem,
  Radio,
  RadioGroup,
  SvgIcon,
  Switch,
  TextField,
} from '#peer/mui';
import * as React from '#peer/react';
import type { InputProps } from '../skin.js';
import { whenLeavingGroup } from '../views/use-leave.js';
import { Calendar, Description } from './layout.js';

/** Props for every text field and select, which the classic component offers as `controlProps`. */
export const TextFieldDefaults = React.createContext<Partial<TextFieldProps> | undefined>(undefined);

export function inCell(columns: number | undefined, view: ReactNode): ReactNode {
  return columns ? <div data-columns={columns}>{view}</div> : view;
}

export function drawNotes({ error, errorId, description, descriptionId }: Caption): ReactNode {
  return (
    <>
      {error && (
        <FormHelperText id={errorId} error>
          {error}
        </FormHelperText>
      )}
      {description && (
        <FormHelperText id={descriptionId} error={false}>
          {description}
        </FormHelperText>
      )}
    </>
  );
}

/** A floating label has one line, and on a phone would be cut after about this many characters. */
const LONGEST_FLOATING_LABEL = 32;

/** What a text field shows around its input. Both notes go in its one helper text, each with its own id. */
export function captionProps({ id, label, error, errorId, description, descriptionId, isRequired }: Control) {
  const helperText = (error ?? description) && (
    <>
      {error && <span id={errorId}>{error}</span>}{' '}
      {description && <Description id={descriptionId}>{description}</Description>}
    </>
  );
  return {
    id,
    label,
    error: !!error,
    helperText,
    required: isRequired,
    fullWidth: true,
    'data-long-label': label.length > LONGEST_FLOATING_LABEL || undefined,
  };
}

function Radios({ control, onChange, onBlur }: InputProps): ReactNode {
  const { id, name, disabled, required: _, ...group } = control.attributes;
  const labelId = `${control.id}-label`;
  return (
    <FormControl error={!!control.error} disabled={!!disabled}>
      <FormLabel component="span" id={labelId} required={control.isRequired}>
        {control.label}
      </FormLabel>
      <RadioGroup
        {...group}
        row
        id={String(id)}
        name={String(name)}
        aria-labelledby={labelId}
        aria-required={control.isRequired}
        value={control.text}
        onChange={(_event, value) => onChange(value)}
        onBlur={whenLeavingGroup(onBlur)}
      >
        {control.options.map(({ value, label }) => (
          <FormControlLabel key={value} value={value} label={label} control={<Radio />} />
        ))}
      </RadioGroup>
      {drawNotes(control)}
    </FormControl>
  );
}

function Box({ control, onChange, onBlur }: InputProps): ReactNode {
  const Tick = control.widget === 'toggle' ? Switch : Checkbox;
  const tick = (
    <Tick
      checked={control.text !== ''}
      onChange={(_, isTicked) => onChange(isTicked ? 'true' : '')}
      onBlur={onBlur}
      slotProps={{ input: control.attributes }}
    />
  );
  return (
    <FormControl error={!!control.error} disabled={!!control.attributes.disabled}>
      <FormControlLabel control={tick} label={control.label} required={control.isRequired} />
      {drawNotes(control)}
    </FormControl>
  );
}

function Select({ control, onChange, onBlur }: InputProps): ReactNode {
  const { attributes, name, text, options, describedBy } = control;
  return (
    <TextField
      {...React.useContext(TextFieldDefaults)}
      {...captionProps(control)}
      select
      name={name}
      disabled={!!attributes.disabled}
      value={text}
      onChange={({ target }) => onChange(target.value)}
      onBlur={onBlur}
      slotProps={{ select: { 'aria-describedby': describedBy } }}
    >
      {options.map(({ value, label }) => (
        <MenuItem key={value} value={value}>
          {value ? label : <em>{label}</em>}
        </MenuItem>
      ))}
    </TextField>
  );
}

function Text({ control, calendar, onChange, onBlur }: InputProps): ReactNode {
  const { attributes, widget, text, unit } = control;
  const isDateInput = /date|time/.test(String(attributes.type));
  const { current: held } = React.useRef({ first: text, latest: text, isMounted: false });
  // A half-typed date reports itself blank, and Firefox wipes it if React then writes that blank back.
  const ownText = {
    defaultValue: held.first,
    inputRef(element: HTMLInputElement | null): void {
      if (!element) return;
      // React 18 writes the default at each render, which resets an input until its value has been set once.
      if (!held.isMounted) Object.assign(element, { value: element.value });
      held.isMounted = true;
      if (held.latest !== text) element.value = held.latest = text;
    },
  };
  // These show something while blank, which a resting label would cover.
  const shrink = isDateInput || attributes.placeholder !== undefined || undefined;
  const adornment = calendar ? (
    <Calendar>
      <SvgIcon fontSize="small">
        <path
          d="M4 6h16v14H4zM4 10h16M8 3v3M16 3v3"
          fill="none"
          stroke="currentColor"
          strokeWidth={2}
          strokeLinejoin="round"
        />
      </SvgIcon>
      {calendar}
    </Calendar>
  ) : (
    unit
  );
  const endAdornment = adornment && <InputAdornment position="end">{adornment}</InputAdornment>;
  return (
    <TextField
      {...React.useContext(TextFieldDefaults)}
      {...captionProps(control)}
      {...(widget === 'textarea' && { multiline: true, minRows: 3, maxRows: 12 })}
      {...(attributes.readOnly && { variant: 'filled' })}
      {...(isDateInput ? ownText : { value: text })}
      onChange={({ target }) => onChange((held.latest = target.value))}
      onBlur={onBlur}
      slotProps={{
        htmlInput: { required: false, ...attributes },
        inputLabel: { shrink },
        input: { endAdornment, ...(attributes.readOnly && { disableUnderline: true }) },
      }}
    />
  );
}

const WIDGETS = { input: Text, textarea: Text, select: Select, radio: Radios, checkbox: Box, toggle: Box };

export function Input(props: InputProps): ReactNode {
  const { widget, attributes } = props.control;
  return inCell(
    props.columns,
    React.createElement(WIDGETS[widget], { ...props, key: String(attributes.type) }),
  );
}
