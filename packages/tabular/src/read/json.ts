import { isPlainObject, type Parser, pickParseOptions, type Schema } from 'omnischema';
import { tryJson } from '../format.js';
import type { TableError } from '../table-error.js';
import { type MessageKey, tableError } from './messages.js';
import {
  atLine,
  checkLength,
  countLineEnds,
  fileIssue,
  type Reader,
  type Reading,
  type RecordResult,
} from './options.js';
import { createPartsReader } from './partial.js';

const NOT_JSON = 'The record is not valid JSON. Look for a stray comma, a comment, NaN or a missing quote.';

type RecordParser<Data> = (text: string, line: number) => RecordResult<Data>;

/** The engine's own message is not passed on, as it quotes the text, which may hold a password. */
function createRecordParser<Data>(schema: Parser<Data>, options: Reading): RecordParser<Data> {
  const parser = schema.with({
    ...pickParseOptions(options),
    convert: options.convert ?? options.locale !== undefined,
  });
  const readParts = options.isPartial ? createPartsReader(parser as Schema, options) : undefined;
  return (text, line) => {
    const value = tryJson(text);
    if (readParts && isPlainObject(value)) return { success: true, data: readParts(value) as Data, line };
    if (value !== undefined) return atLine(parser.safeParse(value), line);
    return { success: false, issues: [fileIssue('format', 'json', NOT_JSON, options)], line };
  };
}

/** One value a line. A broken line spoils no other. */
export class JsonLinesReader<Data> implements Reader<Data> {
  readonly #parse: RecordParser<Data>;
  readonly #options: Reading;
  #unfinished = '';
  #line = 1;

  constructor(schema: Parser<Data>, options: Reading) {
    this.#parse = createRecordParser(schema, options);
    this.#options = options;
  }

  *read(piece: string, isLast: boolean): Generator<RecordResult<Data>[]> {
    checkLength(this.#unfinished, this.#line, this.#options);
    const lines = (this.#unfinished + piece).split(/\r\n?|\n/);
    this.#unfinished = isLast ? '' : (lines.pop() as string);
    const first = this.#line;
    this.#line += lines.length;
    yield lines.flatMap((text, index) => (text.trim() ? this.#parse(text, first + index) : []));
  }
}

/** Where the value that begins at `start` ends, or -1 if it goes on past the text. Its inside is not checked. */
function endOfValue(text: string, start: number): number {
  const token = /"[^"\\]*(?:\\[^][^"\\]*)*("?)|[[\]{},]/g;
  token.lastIndex = start;
  let depth = 0;
  for (let match = token.exec(text); match && match[1] !== ''; match = token.exec(text)) {
    const [sign] = match;
    if (sign === '[' || sign === '{') depth++;
    else if (depth === 0 && sign.length === 1) return match.index;
    else if ((sign === ']' || sign === '}') && --depth === 0) return token.lastIndex;
  }
  return -1;
}

/** The items of one array, or values that follow each other, without ever holding the whole document. */
export class JsonReader<Data> implements Reader<Data> {
  readonly #parse: RecordParser<Data>;
  readonly #options: Reading;
  #expected: 'opening' | 'item' | 'comma' | 'nothing' | 'value';
  #unfinished = '';
  #line = 1;

  constructor(schema: Parser<Data>, isArray: boolean, options: Reading) {
    this.#parse = createRecordParser(schema, options);
    this.#options = options;
    this.#expected = isArray ? 'opening' : 'value';
  }

  *read(piece: string, isLast: boolean): Generator<RecordResult<Data>[]> {
    checkLength(this.#unfinished, this.#line, this.#options);
    const results: RecordResult<Data>[] = [];
    const fault = this.#scan(this.#unfinished + piece.replace(/\r\n?/g, '\n'), isLast, results);
    yield results;
    if (fault) throw fault;
  }

  #fault(key: MessageKey, sign?: string): TableError {
    return tableError('syntax', key, { line: this.#line, sign }, this.#options);
  }

  #scan(text: string, isLast: boolean, results: RecordResult<Data>[]): TableError | undefined {
    let at = 0;
    while (at < text.length) {
      const sign = text.charAt(at);
      if (sign === '\n') this.#line++;
      if (sign.trim() === '' || this.#takePunctuation(sign)) {
        at++;
        continue;
      }
      if (this.#expected === 'comma') return this.#fault('missingComma');
      if (this.#expected === 'nothing') return this.#fault('trailingText');
      const found = endOfValue(text, at);
      if (found === at) return this.#fault('straySign', sign);
      const end = found === -1 && isLast && !'[{'.includes(sign) ? text.length : found;
      if (end === -1) break;
      const value = text.slice(at, end);
      results.push(this.#parse(value, this.#line));
      this.#line += countLineEnds(value);
      if (this.#expected === 'item') this.#expected = 'comma';
      at = end;
    }
    this.#unfinished = text.slice(at);
    const isComplete =
      this.#unfinished === '' && (this.#expected === 'nothing' || this.#expected === 'value');
    return isLast && !isComplete ? this.#fault('openBracket') : undefined;
  }

  /** A comma after the last item can mean nothing else, so it passes. */
  #takePunctuation(sign: string): boolean {
    const expected = this.#expected;
    if ((expected === 'opening' && sign === '[') || (expected === 'comma' && sign === ','))
      this.#expected = 'item';
    else if ((expected === 'item' || expected === 'comma') && sign === ']') this.#expected = 'nothing';
    return this.#expected !== expected;
  }
}
