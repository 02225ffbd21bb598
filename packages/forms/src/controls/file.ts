import type { PathKey, ScalarField, StoredFile } from 'omnischema';
import { drawnField } from '../model/fields.js';
import { ancestry, type InputNode } from '../model/nodes.js';
import { readJson } from '../model/notation.js';

/**
 * Gives the address of a file that a store keeps. `path` is where the stored record has it, even if its row has been
 * moved since. A staged file has no path.
 */
export type FileUrl = (file: StoredFile, path: PathKey[] | undefined) => string | undefined;

/** What an upload control shows of its file. */
export interface ShownFile {
  readonly name: string;
  /** Such as "1.2 MB". */
  readonly size: string;
  readonly url: string | undefined;
  readonly isImage: boolean;
}

/** Browsers show these. An SVG is left out, because a store serves it only as a download. */
const IMAGE_TYPE = /^image\/(?:png|jpeg|gif|webp|avif)$/;
const UNITS = ['kilobyte', 'megabyte', 'gigabyte'];

function sizeText(bytes: number, locale = 'en'): string {
  const power = Math.min(Math.max(Math.floor(Math.log10(bytes) / 3), 1), UNITS.length);
  const format = new Intl.NumberFormat(locale, {
    style: 'unit',
    unit: UNITS[power - 1],
    maximumFractionDigits: 1,
  });
  return format.format(bytes && Math.max(bytes / 1000 ** power, 0.1));
}

function storedPath(node: InputNode): PathKey[] {
  return ancestry(node)
    .reverse()
    .flatMap(({ parent, key, origin }) =>
      parent?.kind === 'list' && typeof key === 'number' ? (origin ?? key) : (key ?? []),
    );
}

/** The file that a control holds, if any. A web `File` that was just chosen has no `url`. */
export function describeFile(node: InputNode, fileUrl?: FileUrl): ShownFile | undefined {
  const isStored = node.text === node.storedText;
  const file = Object(isStored && node.text ? node.stored : readJson(node.text)) as StoredFile;
  const { key, name, size, type } = file;
  if (typeof name !== 'string' || !(typeof size === 'number' && size >= 0)) return undefined;
  const path = isStored && !node.isReplaced ? storedPath(node) : undefined;
  return {
    name,
    size: sizeText(size, node.form.locale),
    url: typeof key === 'string' ? fileUrl?.(file, path) : undefined,
    isImage: typeof type === 'string' && IMAGE_TYPE.test(type),
  };
}

/** The `accept` attribute of a file input. */
export const acceptOf = ({ field }: InputNode): string | undefined =>
  (drawnField(field) as ScalarField).validation.accept?.join(',');
