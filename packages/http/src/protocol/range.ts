/** Bytes as `Blob.slice` counts them: `end` is not among them. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

const ONE_RANGE = /^bytes=(?:(\d+)-(\d*)|-(\d+))$/i;

/**
 * The bytes that a request's `Range` asks for, which are none if it lies past the end. `undefined` means the whole
 * content, with which RFC 9110 lets a server answer several ranges or a malformed one.
 */
export function requestedRange(
  { method, headers }: Request,
  size: number,
  etag: string,
): ByteRange | undefined {
  const [matched, first, last, suffix] = ONE_RANGE.exec(headers.get('range') ?? '') ?? [];
  const isSameContent = (headers.get('if-range') ?? etag) === etag;
  if (!matched || !isSameContent || method !== 'GET' || size === 0) return undefined;
  if (suffix) return { start: Math.max(0, size - Number(suffix)), end: size };
  if (last && Number(last) < Number(first)) return undefined;
  return { start: Math.min(Number(first), size), end: last ? Math.min(Number(last) + 1, size) : size };
}

export const rangeHeaders = ({ start, end }: ByteRange, size: number): Record<string, string> => ({
  'content-length': String(end - start),
  'content-range': `bytes ${start < end ? `${start}-${end - 1}` : '*'}/${size}`,
});
