import {
  createIssue,
  type Issue,
  type IssueCode,
  type PathKey,
  type Schema,
  ValidationError,
} from 'omnischema';
import type { CountOptions } from 'omnischema/store';
import { Problem } from '../protocol/problem.js';
import type { RequestContext } from './request-context.js';

export interface ListQuery {
  readonly filter: CountOptions;
  readonly sort: readonly string[];
  readonly collate?: boolean | undefined;
  readonly select?: readonly string[] | undefined;
  readonly limit: number | undefined;
  readonly offset: number;
}

export const DEFAULT_LIMIT = 50;
export const RESERVED_PARAMETERS = ['search', 'sort', 'limit', 'offset', 'populate'];
export const OPERATORS = ['eq', 'ne', 'gt', 'gte', 'lt', 'lte', 'in', 'notIn', 'contains', 'startsWith'];

// These begin with a $, as no field's name does.
const FILTERING = ['$where', '$searchFields', '$timeZone', '$convert', '$deleted'];
const PAGING = ['$select', '$collate', '$after', '$total'];
const FILTER_NAME = /^([^[\]]+)\[([^[\]]*)\]$/;

export function refuseQuery(parameter: string, code: IssueCode, message: string): never {
  const issues = [createIssue({ label: parameter }, code, [parameter], { message })];
  throw new Problem(400, `${parameter}: ${message}`, { issues });
}

const isFilter = (name: string): boolean => !name.startsWith('$') && !RESERVED_PARAMETERS.includes(name);

/** The store names its own options, as in `where.age.gte`. The client knows only `age[gte]`, or its `$where`. */
function placeInWhere(place: readonly PathKey[], parameters: URLSearchParams | undefined): PathKey[] {
  if (parameters?.has('$where') && ![...parameters.keys()].some(isFilter)) return ['$where', ...place];
  const [path = 'where', operator] = place;
  if (path === '$and') return ['$where', ...place.slice(2)];
  return [operator === undefined || operator === 'in' ? path : `${path}[${operator}]`];
}

function atParameter(issue: Issue, parameters: URLSearchParams | undefined): Issue {
  const [option = '', ...place] = issue.path;
  if (option === 'where') return { ...issue, path: placeInWhere(place, parameters) };
  if (option === 'by' || option === 'values') return { ...issue, path: ['$aggregate', ...issue.path] };
  if (!RESERVED_PARAMETERS.includes(String(option))) return { ...issue, path: [`$${option}`, ...place] };
  return { ...issue, path: [option], params: { ...issue.params, entry: place[0] } };
}

/** What a store finds wrong with a read is a fault of the query string. */
export async function querying<Result>(read: Promise<Result>, parameters?: URLSearchParams): Promise<Result> {
  try {
    return await read;
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    const issues = error.issues.map((issue) => atParameter(issue, parameters));
    throw new Problem(400, new ValidationError(issues).message, { issues });
  }
}

/** `age[gte]` as a path and an operator. */
export function splitFilterName(name: string): [path: string, operator: string] {
  const [, path = name, operator = 'eq'] = FILTER_NAME.exec(name) ?? [];
  return [path, operator];
}

/** The entries of a parameter that is repeated, or separated by commas. */
export function entriesOf(parameters: URLSearchParams, name: string): string[] {
  return parameters.getAll(name).flatMap((text) => text.split(',').filter(Boolean));
}

export function readOnce(parameters: URLSearchParams, name: string): string | undefined {
  const [first, second] = parameters.getAll(name);
  return second === undefined ? first : refuseQuery(name, 'type', 'Give it once.');
}

export function readJsonParameter(parameters: URLSearchParams, name: string): unknown {
  const text = readOnce(parameters, name);
  try {
    return text === undefined ? undefined : JSON.parse(text);
  } catch {
    return refuseQuery(name, 'type', 'Give JSON.');
  }
}

export function readFlag(parameters: URLSearchParams, name: string): boolean | undefined {
  const text = readOnce(parameters, name);
  if (text === undefined) return undefined;
  return text === 'true' || text === 'false'
    ? text === 'true'
    : refuseQuery(name, 'type', 'Give true or false.');
}

export const readList = (parameters: URLSearchParams, name: string): string[] | undefined =>
  parameters.has(name) ? entriesOf(parameters, name) : undefined;

function readCount(parameters: URLSearchParams, name: string, ceiling: number): number | undefined {
  const text = parameters.get(name);
  if (text === null) return undefined;
  if (!/^\d+$/.test(text)) refuseQuery(name, 'type', 'Give a whole number, 0 or more.');
  return Math.min(Number(text), ceiling);
}

/** A parameter that has no effect on a route is refused, so that nobody relies on it. */
export function refuseOthers(names: Iterable<string>, known: readonly string[]): void {
  const stray = [...names].find((name) => !known.includes(name));
  if (stray === undefined) return;
  refuseQuery(
    stray,
    'unknown',
    known.length > 0 ? `Use only ${known.join(', ')} here.` : 'Use no parameters here.',
  );
}

/** Removed records are for those who may delete. */
export async function readDeleted(
  context: RequestContext,
  schema: Schema,
  parameters: URLSearchParams,
): Promise<CountOptions['deleted']> {
  const deleted = readOnce(parameters, '$deleted');
  if (deleted === undefined) return undefined;
  if (deleted !== 'only' && deleted !== 'include') refuseQuery('$deleted', 'enum', 'Give only or include.');
  await context.must('listDeleted', schema);
  return deleted;
}

function readCondition(
  parameters: URLSearchParams,
  name: string,
  operator: string,
): [operator: string, operand: unknown] {
  if (!OPERATORS.includes(operator))
    refuseQuery(name, 'unknown', `The operators are ${OPERATORS.join(', ')}.`);
  const values = parameters.getAll(name);
  if (operator === 'eq') return ['in', values];
  if (operator !== 'in' && operator !== 'notIn') return [operator, readOnce(parameters, name)];
  return [operator, values.length === 1 ? values[0]?.split(',') : values];
}

/** Operands stay text, which the store converts by each field's type, so none can become an operator. */
function readFilters(parameters: URLSearchParams): Map<string, Record<string, unknown>> {
  const filters = new Map<string, Record<string, unknown>>();
  for (const name of [...new Set(parameters.keys())].filter(isFilter)) {
    const [path, given] = splitFilterName(name);
    const [operator, operand] = readCondition(parameters, name, given);
    const conditions = filters.get(path) ?? {};
    if (operator in conditions) refuseQuery(name, 'type', 'Give either a value or "in", not both.');
    filters.set(path, { ...conditions, [operator]: operand });
  }
  return filters;
}

function readWhere(parameters: URLSearchParams): Pick<CountOptions, 'where' | 'convert'> {
  const filters = readFilters(parameters);
  const where = readJsonParameter(parameters, '$where') as CountOptions['where'];
  const convert = readFlag(parameters, '$convert');
  if (filters.size === 0) return { where, convert };
  if (convert === false) refuseQuery('$convert', 'rule', 'Filters are text. Give them all in $where.');
  return {
    where: { ...Object.fromEntries(filters), ...(where !== undefined && { $and: [where] }) },
    convert: true,
  };
}

/** The options of a list. The store checks their paths, and its `canReach` keeps them to what the request may see. */
export async function readQuery(
  context: RequestContext,
  schema: Schema,
  parameters: URLSearchParams,
  maxLimit = context.settings.maxLimit,
): Promise<ListQuery> {
  const known = parameters.has('$aggregate')
    ? [...FILTERING, '$aggregate', 'search', 'limit']
    : [...FILTERING, ...PAGING, ...RESERVED_PARAMETERS];
  refuseOthers(
    [...parameters.keys()].filter((name) => !isFilter(name)),
    known,
  );
  return {
    filter: {
      ...readWhere(parameters),
      search: parameters.getAll('search').join(' ').trim() || undefined,
      searchFields: readList(parameters, '$searchFields'),
      timeZone: readOnce(parameters, '$timeZone'),
      deleted: await readDeleted(context, schema, parameters),
      canReach: context.canReach,
    },
    sort: entriesOf(parameters, 'sort'),
    collate: readFlag(parameters, '$collate'),
    select: readList(parameters, '$select'),
    limit: readCount(parameters, 'limit', maxLimit),
    offset: readCount(parameters, 'offset', Number.MAX_SAFE_INTEGER) ?? 0,
  };
}
