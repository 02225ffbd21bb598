import type { Action } from 'omnischema/forms';
import type { ReactNode } from 'react';
import { Alert, AlertTitle, Button, CircularProgress, IconButton, Link, SvgIcon } from '#peer/mui';
import * as React from '#peer/react';
import type { ButtonProps, Skin } from '../skin.js';
import { drawNotes, Input, inCell } from './input.js';
import { Actions, Fieldset, FormElement, Grid, IssueList, PairGrid, RowItem, RowList } from './layout.js';
import { Picker } from './picker.js';

const PLUS = 'M12 5v14M5 12h14';
const STROKES: Record<Action['verb'], string> = {
  add: PLUS,
  open: PLUS,
  remove: 'M6 6l12 12M18 6L6 18',
  up: 'M12 19V5M6 11l6-6 6 6',
  down: 'M12 5v14M6 13l6 6 6-6',
};

function ActionButton({
  id,
  action: { verb, text, label, isDisabled },
  isInRow,
  onClick,
}: ButtonProps): ReactNode {
  const icon = (
    <SvgIcon fontSize="small">
      <path
        d={STROKES[verb]}
        fill="none"
        stroke="currentColor"
        strokeWidth={2}
        strokeLinecap="round"
        strokeLinejoin="round"
      />
    </SvgIcon>
  );
  const props = { id, disabled: isDisabled, onClick, 'aria-label': label };
  return isInRow ? (
    <IconButton {...props} size="small">
      {icon}
    </IconButton>
  ) : (
    <Button {...props} startIcon={icon}>
      {text}
    </Button>
  );
}

export const muiSkin: Skin = {
  Input,
  Picker,
  Button: ActionButton,
  Rows: ({ table, children }) => <RowList data-table={table?.size}>{children}</RowList>,
  Pair: PairGrid,
  Frame: ({ attributes, summary, actions, children }) => (
    <FormElement {...attributes}>
      {summary}
      {children}
      {actions && <Actions>{actions}</Actions>}
    </FormElement>
  ),
  Summary: ({ id, title, items }) => (
    <Alert id={id} severity="error" tabIndex={-1}>
      <AlertTitle>{title}</AlertTitle>
      <IssueList>
        {items.map(({ key, place, message, link }) => (
          <li key={key}>
            {place}
            {link ? (
              <Link href={link.href} onClick={link.onClick} color="inherit">
                {message}
              </Link>
            ) : (
              message
            )}
          </li>
        ))}
      </IssueList>
    </Alert>
  ),
  // A disabled button would lose the focus.
  Submit: ({ isBusy, onClick, children }) => (
    <Button
      type="submit"
      onClick={onClick}
      variant="contained"
      aria-disabled={isBusy || undefined}
      startIcon={isBusy && <CircularProgress size={16} color="inherit" aria-hidden />}
    >
      {children}
    </Button>
  ),
  Fields({ title, children }) {
    const grid = <Grid>{children}</Grid>;
    return title ? (
      <Fieldset>
        <legend>{title}</legend>
        {grid}
      </Fieldset>
    ) : (
      grid
    );
  },
  Cell: ({ columns, children }) => inCell(columns, children),
  Section: ({ kind, section, button, children }) => (
    <Fieldset id={section.id} data-kind={kind} aria-describedby={section.describedBy}>
      <legend>{section.label}</legend>
      {drawNotes(section)}
      {children}
      {button}
    </Fieldset>
  ),
  Row: ({ buttons, children }) => (
    <RowItem>
      {children}
      {buttons.length > 0 && <span>{buttons}</span>}
    </RowItem>
  ),
};
