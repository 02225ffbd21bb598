import { isWebFile } from 'omnischema/fields';
import {
  acceptOf,
  describeFile,
  type FileUrl,
  formText,
  idOf,
  type InputNode,
  nodesIn,
  type ShownFile,
} from 'omnischema/forms';
import type { ChangeEvent, ComponentProps } from 'react';
import { useEffect, useMemo, useState } from '#peer/react';
import type { ControlProps } from '../skin.js';
import { useEnvironment } from './context.js';

export interface FileInputProps extends ControlProps {
  /** Gives the address of a stored file, for its link and its preview. */
  readonly fileUrl?: FileUrl | undefined;
}

/** All that a skin needs to draw an upload control. */
export interface Upload {
  readonly file: (ShownFile & { readonly id: string; readonly preview: string | undefined }) | undefined;
  /** The file input, and the text of the button that it covers. A read-only field has none. */
  readonly picker: { readonly text: string; readonly input: ComponentProps<'input'> } | undefined;
  readonly remove:
    | { readonly text: string; readonly label: string; readonly onClick: () => void }
    | undefined;
}

function useObjectUrl(file: unknown): string | undefined {
  const [made, setMade] = useState<{ file: unknown; url: string }>();
  useEffect(() => {
    if (!isWebFile(file)) return undefined;
    const url = URL.createObjectURL(file);
    setMade({ file, url });
    return () => URL.revokeObjectURL(url);
  }, [file]);
  return made?.file === file ? made?.url : undefined;
}

export function useUpload(props: FileInputProps): Upload {
  const { id, name, label, value, attributes, describedBy, isRequired, fileUrl, setValue, onBlur } = props;
  const { root, translate } = useEnvironment().store;
  const node = useMemo(() => [...nodesIn(root)].find((next) => idOf(next) === id) as InputNode, [root, id]);
  const shown = describeFile(node, fileUrl);
  // A file that was just chosen gets no link: opened from here, an HTML file would run on the site's origin.
  const objectUrl = useObjectUrl(shown?.isImage && value);
  const file = shown && {
    ...shown,
    id: `${id}-file`,
    preview: shown.isImage ? (objectUrl ?? shown.url) : undefined,
  };
  if (node.isReadOnly) return { file, picker: undefined, remove: undefined };

  const change = (chosen: File | undefined): void => {
    setValue(chosen);
    onBlur();
  };
  const input = {
    id,
    name,
    type: 'file',
    accept: acceptOf(node),
    'aria-invalid': !!attributes['aria-invalid'] || undefined,
    'aria-describedby': [describedBy, file?.id].filter(Boolean).join(' ') || undefined,
    onChange({ target }: ChangeEvent<HTMLInputElement>): void {
      if (target.files?.[0]) change(target.files[0]);
      // The form holds the file now, and choosing the same one again must count as a change.
      target.value = '';
    },
  };
  const onClick = (): void => {
    change(undefined);
    document.getElementById(id)?.focus();
  };
  // A row has a button of its own.
  const canBeRemoved = file && !isRequired && node.parent?.kind !== 'list';
  return {
    file,
    picker: { text: formText(file ? 'replaceFile' : 'chooseFile', {}, translate), input },
    remove: canBeRemoved
      ? {
          text: formText('remove', {}, translate),
          label: formText('removeNamed', { label }, translate),
          onClick,
        }
      : undefined,
  };
}
