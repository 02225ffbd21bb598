import type { ComponentProps, ComponentType, JSX } from 'react';
import { styled } from '#peer/mui';
import { UNSEEN } from '../skin.js';

type Element<Tag extends keyof JSX.IntrinsicElements> = ComponentType<ComponentProps<Tag>>;

// Widths follow the space that the fields have, which in a dialog or a row is less than the window's.
const WIDE = '@container (min-width: 30rem)';
const PHONE = '@media (pointer: coarse), (max-width: 40rem)';
const SPANS = Object.fromEntries(
  Array.from({ length: 11 }, (_, index) => [
    `& > [data-columns="${index + 1}"]`,
    { gridColumn: `span ${index + 1}` },
  ]),
);
const stack = (gap: string) => ({ display: 'grid', gridTemplateColumns: 'minmax(0, 1fr)', gap }) as const;

export const FormElement: Element<'form'> = styled('form')(({ theme }) => ({
  ...stack(theme.spacing(3)),
  containerType: 'inline-size',
  // A long label stands above its field, where it can wrap, and so the outline needs no notch.
  '& [data-long-label] > .MuiInputLabel-root': {
    position: 'static',
    transform: 'none',
    maxWidth: 'none',
    whiteSpace: 'normal',
    pointerEvents: 'auto',
    marginBottom: theme.spacing(1),
  },
  '& [data-long-label] legend': { maxWidth: 0 },
  // A finger needs 44 pixels.
  [PHONE]: { '& :is(li > span, fieldset) > button': { minWidth: 44, minHeight: 44 } },
}));

export const Description: Element<'span'> = styled('span')(({ theme }) => ({
  display: 'block',
  color: (theme.vars ?? theme).palette.text.secondary,
}));

/** An icon, with the browser's date input unseen on top of it. */
export const Calendar: Element<'span'> = styled('span')({
  position: 'relative',
  display: 'flex',
  padding: 12,
  marginInlineEnd: -12,
  '& > input': {
    position: 'absolute',
    inset: 0,
    width: '100%',
    boxSizing: 'border-box',
    opacity: 0,
    cursor: 'pointer',
  },
});

export const Grid: Element<'div'> = styled('div')(({ theme }) => ({
  display: 'grid',
  gridTemplateColumns: 'repeat(12, minmax(0, 1fr))',
  gap: `${theme.spacing(2.5)} min(${theme.spacing(2)}, 3cqi)`,
  '& > *': { gridColumn: '1 / -1' },
  // Without a rule, the fields that follow a titled group would seem to belong to it.
  'fieldset:not([data-kind]) + &:not(:empty)': {
    paddingTop: theme.spacing(3),
    borderTop: `1px solid ${(theme.vars ?? theme).palette.divider}`,
  },
  [WIDE]: SPANS,
}));

export const Fieldset: Element<'fieldset'> = styled('fieldset')(({ theme }) => ({
  ...stack(theme.spacing(2)),
  minWidth: 0,
  margin: 0,
  padding: 0,
  border: 0,
  '& > legend': {
    ...theme.typography.subtitle1,
    fontWeight: theme.typography.fontWeightMedium,
    padding: 0,
    marginBottom: theme.spacing(2),
  },
  'li > & > legend': { ...theme.typography.subtitle2, color: (theme.vars ?? theme).palette.text.secondary },
  '& > p': { margin: `${theme.spacing(-1)} 0 0` },
  // A frame shows where a nested record ends.
  'div[data-columns] > &:is([data-kind="group"], [data-kind="union"]):has(input, textarea)': {
    padding: theme.spacing(0, 2, 2),
    border: `1px solid ${(theme.vars ?? theme).palette.divider}`,
    borderRadius: theme.shape.borderRadius,
    '& > legend': { marginInline: theme.spacing(-0.75), paddingInline: theme.spacing(0.75) },
  },
  // The union's own heading says the same, so only screen readers get this one.
  '[data-kind="union"] > & > legend': UNSEEN,
  '& > button': { justifySelf: 'start' },
}));

/** Lays out each row as one line from this width on. Floating labels say what a table's head would. */
const lineFrom = (width: string) => ({
  containerType: 'inline-size',
  containerName: 'rows',
  '& > li > fieldset > div > [data-columns]': { gridColumn: '1 / -1' },
  '& > li > fieldset > div > :is([data-columns="1"], [data-columns="2"], :has(.MuiInputAdornment-root > p))':
    { gridColumn: 'span 6' },
  [`@container rows (min-width: ${width})`]: {
    '&& > li': { flexWrap: 'nowrap', padding: 0, border: 0, gap: 4 },
    '&& > li > fieldset + span': { position: 'static', paddingTop: 13 },
    '&& > li .MuiFormControlLabel-root': { minHeight: 56 },
    '&& > li > fieldset > legend': UNSEEN,
    '&& > li > fieldset > div': {
      gridTemplateColumns: 'none',
      gridAutoColumns: 'minmax(0, 1fr)',
      gridAutoFlow: 'column',
      gap: 8,
      ...SPANS,
    },
  },
});

export const RowList: Element<'ol'> = styled('ol')(({ theme }) => ({
  ...stack(theme.spacing(2)),
  margin: 0,
  padding: 0,
  listStyle: 'none',
  '&[data-table="narrow"]': lineFrom('30rem'),
  '&[data-table="wide"]': lineFrom('42rem'),
}));

export const RowItem: Element<'li'> = styled('li')(({ theme }) => ({
  position: 'relative',
  display: 'flex',
  alignItems: 'flex-start',
  gap: theme.spacing(1),
  containerType: 'inline-size',
  '& > :first-of-type:not(span)': { flex: 1, minWidth: 0 },
  '& > span': { display: 'flex', paddingTop: theme.spacing(1.25) },
  '&:has(> fieldset)': {
    padding: theme.spacing(2),
    border: `1px solid ${(theme.vars ?? theme).palette.divider}`,
    borderRadius: theme.shape.borderRadius,
  },
  '& > fieldset + span': {
    position: 'absolute',
    top: theme.spacing(1.25),
    insetInlineEnd: theme.spacing(1),
    padding: 0,
  },
  '& > fieldset > legend': { paddingInlineEnd: theme.spacing(12) },
  [PHONE]: {
    flexWrap: 'wrap',
    justifyContent: 'flex-end',
    '& > :first-of-type:not(span)': { flexBasis: '8rem' },
    '& > span': { paddingTop: theme.spacing(0.75) },
    '& > fieldset + span': { top: theme.spacing(0.5), insetInlineEnd: theme.spacing(0.5) },
    '& > fieldset > legend': { paddingInlineEnd: theme.spacing(16) },
  },
}));

export const PairGrid: Element<'div'> = styled('div')(({ theme }) => ({
  ...stack(theme.spacing(2)),
  alignItems: 'start',
  [WIDE]: { gridTemplateColumns: 'minmax(0, 1fr) minmax(0, 2fr)' },
}));

export const Actions: Element<'div'> = styled('div')(({ theme }) => ({
  display: 'flex',
  flexWrap: 'wrap',
  alignItems: 'center',
  gap: theme.spacing(1.5),
}));

export const IssueList: Element<'ul'> = styled('ul')(({ theme }) => ({
  margin: 0,
  paddingInlineStart: theme.spacing(2.5),
  '& > li': { paddingBlock: 2 },
}));
