import { open } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import kebabCase from 'lodash/kebabCase.js';
import type { Issue, UnknownKeys } from 'omnischema';
import { readRecords, TableError } from 'omnischema/tabular';
import { INVALID_DATA, Refusal, unreadable } from '../exit.js';
import { chooseSchema, loadSchemas } from '../load-schemas.js';
import { counted, Output, printable } from '../output.js';
import { Progress } from '../progress.js';

export interface ValidateOptions {
  readonly schema?: string;
  readonly locale?: string;
  readonly timeZone?: string;
  readonly encoding?: string;
  readonly dateFormat?: string;
  readonly listSeparator?: string;
  readonly sheet?: string;
  readonly unknown?: UnknownKeys;
  readonly json?: boolean;
}

interface Input {
  readonly stream: Readable & { readonly bytesRead: number };
  readonly size?: number;
}

const RECORDS_BETWEEN_UPDATES = 4096;

const describeOption = (name: string): string => `--${kebabCase(name)}`;

async function openInput(path: string): Promise<Input> {
  if (path === '-') return { stream: process.stdin };
  try {
    const file = await open(path);
    const stats = await file.stat();
    if (!stats.isDirectory()) return { stream: file.createReadStream(), size: stats.size };
    await file.close();
  } catch (error) {
    throw unreadable(path, error);
  }
  throw unreadable(path, { code: 'EISDIR' });
}

function describeIssue({ path, message }: Issue, file: string, line: number): string {
  return `${printable([file, `line ${line}`, path.join('.'), message].filter(Boolean).join(': '))}\n`;
}

export async function validate(schemasPath: string, file: string, options: ValidateOptions): Promise<void> {
  const { schema: name, json, ...reading } = options;
  const [, schema] = chooseSchema(await loadSchemas(schemasPath), name);
  const { stream, size } = await openInput(file);
  const [records, messages, progress] = [
    new Output(process.stdout),
    new Output(process.stderr),
    new Progress(),
  ];
  const onNotice = (notice: string): unknown => messages.add(`${printable(`${file}: ${notice}`)}\n`);
  const flush = async (): Promise<void> => {
    progress.clear();
    await Promise.all([records.flush(), messages.flush()]);
  };

  let [total, invalid] = [0, 0];
  try {
    for await (const row of readRecords(schema, stream, { ...reading, onNotice, describeOption })) {
      if (++total % RECORDS_BETWEEN_UPDATES === 0)
        progress.update('Checking', size ? stream.bytesRead : total, size);
      if (row.success) {
        if (json && records.add(`${JSON.stringify(schema.toJSONValue(row.data))}\n`)) await records.flush();
        continue;
      }
      invalid++;
      process.exitCode = INVALID_DATA;
      if (messages.add(row.issues.map((issue) => describeIssue(issue, file, row.line)).join('')))
        await flush();
    }
    messages.add(
      `${counted(total, 'record')}, ${invalid === 0 ? 'all valid' : `${invalid.toLocaleString('en')} invalid`}.\n`,
    );
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    const advice = error.reason === 'unknownColumns' ? ' To ignore it, add: --unknown strip' : '';
    throw new Refusal(printable(`${file}: ${error.message}${advice}`), INVALID_DATA);
  } finally {
    await flush();
  }
}
