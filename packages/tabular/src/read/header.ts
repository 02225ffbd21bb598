import { compileValue, type Schema, translateLabel } from 'omnischema';
import { REST_COLUMN } from '../format.js';
import { unguardText } from '../text-guard.js';
import { quotedList, tableError, wordMessage } from './messages.js';
import type { Reading, ReadOptions } from './options.js';
import { type Target, storedTarget, targetOf } from './paths.js';
import { isFilled, type Row } from './rows.js';

export interface Header extends Row {
  readonly separator: string;
  /** For each cell, the field that its column fills. */
  readonly targets: readonly (Target | undefined)[];
}

const ROWS_SEARCHED = 30;
const ANY = compileValue({ type: 'Any' }).root;
const REST: Target = { field: compileValue({ type: 'Object' }).root, path: [], steps: [] };

const headingIn = (cell: string): string => unguardText(cell) ?? cell.trim();
export const countKnown = (header: Header | undefined): number => header?.targets.filter(Boolean).length ?? 0;

/** One way to cut the start of a file into rows. A workbook's has no separator. */
interface Cut {
  readonly separator: string;
  readonly rows: readonly Row[];
}

function columnTarget(
  schema: Schema,
  heading: string,
  { translate, isPartial }: Reading,
): Target | undefined {
  const stored = isPartial ? storedTarget(schema, heading) : undefined;
  return stored && heading.startsWith('_') ? stored : (targetOf(schema, heading, translate) ?? stored);
}

/** The row, among all cuts, that names the most fields. */
export function bestHeader(schema: Schema, cuts: readonly Cut[], options: Reading): Header | undefined {
  let best: Header | undefined;
  const isBetter = (candidate: Header): boolean => {
    const lead = countKnown(candidate) - countKnown(best);
    return (
      lead > 0 || (lead === 0 && candidate.line === best?.line && candidate.cells.length >= best.cells.length)
    );
  };
  for (const { separator, rows } of cuts) {
    for (const row of rows.slice(0, ROWS_SEARCHED)) {
      const targets = row.cells.map((cell) =>
        cell === REST_COLUMN && !schema.getField(cell)
          ? REST
          : columnTarget(schema, headingIn(cell), options),
      );
      const candidate = { ...row, separator, targets };
      if (isBetter(candidate)) best = candidate;
      // Further down, a row of data that happens to spell field names must not outbid it.
      if (countKnown(candidate) > 1 && countKnown(candidate) === row.cells.filter(isFilled).length) break;
    }
  }
  return best;
}

function refuseOverlap({ cells, targets, line }: Header, options: ReadOptions): void {
  const filledBy = new Map<string, string>();
  const keyOf = (path: Target['path']): string => JSON.stringify(path);
  const columns = targets
    .flatMap((target, index) =>
      target?.path.length ? { path: target.path, heading: headingIn(cells[index] ?? '') } : [],
    )
    .sort((a, b) => a.path.length - b.path.length);
  for (const { path, heading } of columns) {
    const rival = path.map((_, index) => filledBy.get(keyOf(path.slice(0, index + 1)))).find(Boolean);
    if (rival) throw tableError('header', 'overlap', { line, first: rival, second: heading }, options);
    filledBy.set(keyOf(path), heading);
  }
}

function withUnknownColumns(header: Header, schema: Schema, options: ReadOptions): Header {
  const headings = header.cells.map(headingIn);
  const unknown = headings.filter((heading, index) => heading && !header.targets[index]);
  if (unknown.length === 0) return header;
  const params = { label: translateLabel(schema, options.translate), names: quotedList(unknown) };
  const columns = unknown.length > 1 ? 'Columns' : 'Column';
  const policy = options.unknown ?? schema.unknown;
  if (policy === 'strip') {
    options.onNotice?.(wordMessage(`ignored${columns}`, params, options));
    return header;
  }
  if (policy !== 'keep')
    throw tableError(
      'header',
      `unknown${columns}`,
      { ...params, line: header.line },
      options,
      'unknownColumns',
    );
  const kept = (heading: string): Target | undefined =>
    heading ? { field: ANY, path: [heading], steps: [schema.root] } : undefined;
  return { ...header, targets: headings.map((heading, index) => header.targets[index] ?? kept(heading)) };
}

/** The header to read by, or a refusal: of none at all, of unknown columns, or of two columns for one field. */
export function checkHeader(schema: Schema, candidate: Header | undefined, options: ReadOptions): Header {
  if (!candidate) {
    const names = schema.getFieldList().slice(0, 5).join(', ');
    const label = translateLabel(schema, options.translate);
    throw tableError('header', 'noHeader', { rows: ROWS_SEARCHED, label, names }, options);
  }
  const header = withUnknownColumns(candidate, schema, options);
  refuseOverlap(header, options);
  return header;
}
