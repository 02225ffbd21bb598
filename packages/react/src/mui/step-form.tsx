import type { ComponentProps, ComponentType, ReactNode } from 'react';
import { Button, styled } from '#peer/mui';
import * as React from '#peer/react';
import type { StepSkin } from '../steps/skin.js';
import { type StepFormProps, SteppedForm } from '../steps/stepped-form.js';
import { muiSkin } from './skin.js';

function createStepSkin(): StepSkin {
  const List: ComponentType<ComponentProps<'ol'>> = styled('ol')(({ theme }) => {
    const { palette } = theme.vars ?? theme;
    return {
      display: 'flex',
      flexWrap: 'wrap',
      gap: theme.spacing(0.5, 1),
      margin: 0,
      padding: 0,
      listStyle: 'none',
      '& > li': { flex: '1 1 auto', borderBottom: `3px solid ${palette.divider}` },
      '& > li:has([aria-current])': { borderColor: palette.primary.main },
      '& > li:has(small)': { borderColor: palette.error.main },
      '& button': { justifyContent: 'start', gap: theme.spacing(1), minHeight: 44, textTransform: 'none' },
      '& button:not([aria-current])': { color: palette.text.secondary },
      '& small': { color: palette.error.main },
    };
  });
  const Panel: ComponentType<ComponentProps<'div'>> = styled('div')(({ theme }) => ({
    '&:not([hidden])': { display: 'grid', gridTemplateColumns: 'minmax(0, 1fr)', gap: theme.spacing(3) },
    '& > h2': { ...theme.typography.h6, margin: 0, outline: 0 },
    '& > h2 > small': {
      ...theme.typography.body2,
      display: 'block',
      color: (theme.vars ?? theme).palette.text.secondary,
    },
  }));
  return {
    List: ({ label, items }) => (
      <List aria-label={label}>
        {items.map(({ title, isCurrent, flag, onClick }, index) => (
          <li key={title}>
            <Button fullWidth aria-current={isCurrent ? 'step' : undefined} onClick={onClick}>
              <span aria-hidden>{index + 1}.</span> {title} {flag && <small>{flag}</small>}
            </Button>
          </li>
        ))}
      </List>
    ),
    Panel: ({ headingId, count, title, isHidden, children }) => (
      <Panel hidden={isHidden}>
        <h2 id={headingId} tabIndex={-1}>
          <small>{count}</small> {title}
        </h2>
        {children}
      </Panel>
    ),
    Button: ({ onClick, children }) => (
      <Button variant="outlined" onClick={onClick}>
        {children}
      </Button>
    ),
  };
}

const stepSkin = /* @__PURE__ */ createStepSkin();

/**
 * A `SchemaForm` that shows one `ui.step` at a time, with Back, Next and a list of the steps.
 *
 * @example
 * <StepForm schema={Order} onSubmit={(order) => save(order)} />
 */
export function StepForm<Data>(props: StepFormProps<Data>): ReactNode {
  return <SteppedForm props={props} skin={muiSkin} stepSkin={stepSkin} />;
}
