import type { ReactNode } from 'react';
import * as React from '#peer/react';
import { type FileInputProps, useUpload } from '../views/use-upload.js';
import { drawLabel, drawNotes, fieldAttributes } from './input.js';

/**
 * The control of File and Image fields. `onSubmit` gets a web `File` for each that was chosen.
 *
 * @example
 * <SchemaForm schema={Product} components={{ File: FileInput }} onSubmit={save} />
 */
export function FileInput(props: FileInputProps): ReactNode {
  const { file, picker, remove } = useUpload(props);
  return (
    <div {...fieldAttributes({ control: props, columns: undefined })}>
      {picker ? drawLabel(props) : <span className="omni-label">{props.label}</span>}
      {file && (
        <div className="omni-file">
          {file.preview && <img className="omni-preview" src={file.preview} alt="" />}
          <span className="omni-file-name" id={file.id}>
            {file.url ? (
              <a href={file.url} target="_blank" rel="noopener">
                {file.name}
              </a>
            ) : (
              file.name
            )}{' '}
            <small>{file.size}</small>
          </span>
          {remove && (
            <button
              className="omni-button omni-remove"
              type="button"
              aria-label={remove.label}
              onClick={remove.onClick}
            >
              {remove.text}
            </button>
          )}
        </div>
      )}
      {picker && (
        <span className="omni-button omni-upload">
          <span aria-hidden>{picker.text}</span>
          <input {...picker.input} />
        </span>
      )}
      {drawNotes(props)}
    </div>
  );
}
