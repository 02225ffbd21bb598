import type { ComponentProps, ComponentType, ReactNode } from 'react';
import { Button, FormControl, FormLabel, Link, styled } from '#peer/mui';
import * as React from '#peer/react';
import { type FileInputProps, useUpload } from '../views/use-upload.js';
import { drawNotes } from './input.js';

function createFrame(): ComponentType<ComponentProps<'div'>> {
  return styled('div')(({ theme }) => {
    const { palette } = theme.vars ?? theme;
    return {
      ...theme.typography.body1,
      display: 'flex',
      flexWrap: 'wrap',
      alignItems: 'center',
      gap: theme.spacing(1, 1.5),
      marginTop: theme.spacing(0.75),
      padding: theme.spacing(1.25),
      border: `1px solid ${palette.divider}`,
      borderRadius: theme.shape.borderRadius,
      '&:has([aria-invalid])': { borderColor: palette.error.main },
      '& > img': { width: 64, height: 64, borderRadius: 'inherit', objectFit: 'cover' },
      '& > [id]': { flex: '1 1 10rem', overflowWrap: 'anywhere' },
      '& small': { color: palette.text.secondary, whiteSpace: 'nowrap' },
      // The browser's own input lies unseen on its button, so that keys, screen readers and dropping work as ever.
      '& input': { position: 'absolute', inset: 0, width: '100%', opacity: 0, cursor: 'pointer' },
      '& > :has(input:focus-visible)': { outline: `2px solid ${palette.primary.main}`, outlineOffset: 2 },
    };
  });
}

const Frame = /* @__PURE__ */ createFrame();

/**
 * The control of File and Image fields. `onSubmit` gets a web `File` for each that was chosen.
 *
 * @example
 * <SchemaForm schema={Product} components={{ File: FileInput }} onSubmit={save} />
 */
export function FileInput(props: FileInputProps): ReactNode {
  const { id, label, error, isRequired } = props;
  const { file, picker, remove } = useUpload(props);
  return (
    <FormControl fullWidth error={!!error}>
      <FormLabel htmlFor={picker && id} required={isRequired}>
        {label}
      </FormLabel>
      <Frame>
        {file?.preview && <img src={file.preview} alt="" />}
        {file && (
          <span id={file.id}>
            {file.url ? (
              <Link href={file.url} target="_blank" rel="noopener">
                {file.name}
              </Link>
            ) : (
              file.name
            )}{' '}
            <small>{file.size}</small>
          </span>
        )}
        {picker && (
          <Button component="span" role={undefined} tabIndex={-1} variant="outlined">
            <span aria-hidden>{picker.text}</span>
            <input {...picker.input} />
          </Button>
        )}
        {remove && (
          <Button color="error" aria-label={remove.label} onClick={remove.onClick}>
            {remove.text}
          </Button>
        )}
      </Frame>
      {drawNotes(props)}
    </FormControl>
  );
}
