import { isUtf8 } from 'node:buffer';
import { Problem } from './problem.js';

const JSON_TYPE = /^application\/(?:[\w.-]+\+)?json\s*(?:;|$)/i;

/** As a `TextDecoder` with `fatal`, which is much slower. */
function decodeUtf8(bytes: ArrayBuffer): string {
  const buffer = Buffer.from(bytes);
  if (!isUtf8(buffer)) throw new TypeError('The text is not in UTF-8.');
  const text = buffer.toString();
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
}

export function tooLarge(maxSize: number): Problem {
  return new Problem(413, `The body is larger than ${maxSize.toLocaleString('en')} bytes.`);
}

/** Stops at the first chunk that passes the limit. */
export async function readChunks(stream: ReadableStream<Uint8Array>, maxSize: number): Promise<ArrayBuffer> {
  const chunks: Uint8Array[] = [];
  const reader = stream.getReader();
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.byteLength;
    if (size > maxSize) throw tooLarge(maxSize);
    chunks.push(next.value);
  }
  return new Uint8Array(Buffer.concat(chunks)).buffer;
}

export async function readBytes(request: Request, maxSize: number): Promise<ArrayBuffer> {
  const declared = request.headers.get('content-length');
  if (Number(declared) > maxSize) throw tooLarge(maxSize);
  let bytes: ArrayBuffer;
  try {
    const stream = declared === null ? request.body : null;
    bytes = await (stream ? readChunks(stream, maxSize) : request.arrayBuffer());
  } catch (error) {
    if (error instanceof Problem) throw error;
    throw new Problem(400, 'The body broke off, or a body parser read it before this app could.');
  }
  if (bytes.byteLength > maxSize) throw tooLarge(maxSize);
  return bytes;
}

/** The type is insisted on because a form on another site can send any body, but not under this type. */
export function parseJson(request: Request, bytes: ArrayBuffer): unknown {
  const type = request.headers.get('content-type') ?? '';
  if (type !== 'application/json' && !JSON_TYPE.test(type)) {
    throw new Problem(415, 'Send JSON, with the header Content-Type: application/json.');
  }
  try {
    return JSON.parse(decodeUtf8(bytes));
  } catch {
    // The parser's own message quotes the body, which may hold a password.
    throw new Problem(400, 'The body is not valid JSON in UTF-8.');
  }
}

export async function readFormData(request: Request, maxSize: number): Promise<FormData | URLSearchParams> {
  const type = request.headers.get('content-type') ?? '';
  const isMultipart = /^multipart\/form-data\b/i.test(type);
  if (!isMultipart && !/^application\/x-www-form-urlencoded\b/i.test(type)) {
    throw new Problem(415, 'Send a form.');
  }
  const bytes = await readBytes(request, maxSize);
  try {
    if (!isMultipart) return new URLSearchParams(decodeUtf8(bytes));
    return await new Response(bytes, { headers: { 'content-type': type } }).formData();
  } catch {
    throw new Problem(400, 'The form could not be read.');
  }
}
