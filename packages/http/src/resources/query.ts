import { createIssue, type IssueCode, type PathKey, type Schema, ValidationError } from 'omnischema';
import { STORED_KEYS } from 'omnischema/fields';
import type { CountOptions } from 'omnischema/store';
import { Problem } from '../protocol/problem.js';
import { familyOf } from './families.js';
import { isA, publicPaths, publicSteps } from './paths.js';

export interface ListQuery {
  readonly filter: CountOptions;
  readonly sort: readonly string[];
  readonly limit: number | undefined;
  readonly offset: number;
}

export const DEFAULT_LIMIT = 50;
export const RESERVED_PARAMETERS = ['search', 'sort', 'limit', 'offset', 'populate'];
export const OPERATORS = ['eq', 'ne', 'gt', 'gte', 'lt', 'lte', 'in'] as const;

const FILTER_NAME = /^([^[\]]+)\[([^[\]]*)\]$/;

export function refuseQuery(parameter: string, code: IssueCode, message: string): never {
  const issues = [createIssue({ label: parameter }, code, [parameter], { message })];
  throw new Problem(400, `${parameter}: ${message}`, { issues });
}

/** The store names its own options, as in `where.age.gte`. The client knows only `age[gte]`. */
function parameterAt([option = '', path, operator]: readonly PathKey[]): PathKey {
  if (option !== 'where' || path === undefined) return option;
  return operator === undefined || operator === 'in' ? path : `${path}[${operator}]`;
}

/** What a store finds wrong with a read is a fault of the query string. */
export async function querying<Result>(read: Promise<Result>): Promise<Result> {
  try {
    return await read;
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    const issues = error.issues.map((issue) => ({ ...issue, path: [parameterAt(issue.path)] }));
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

/** A hidden field gets the same answer as one that does not exist. */
function checkPath(schema: Schema, path: string, parameter: string): void {
  if (STORED_KEYS.includes(path) || publicSteps(schema, path)) return;
  refuseQuery(parameter, 'unknown', `${schema.label} has no such field.`);
}

function readCondition(
  name: string,
  operator: string,
  values: string[],
): [operator: string, operand: unknown] {
  if (!OPERATORS.some((known) => known === operator)) {
    refuseQuery(name, 'unknown', `The operators are ${OPERATORS.join(', ')}.`);
  }
  const [only] = values.length === 1 ? values : [];
  if (operator === 'in' && only !== undefined) return ['in', only.split(',')];
  if (operator === 'in' || operator === 'eq') return ['in', values];
  return [operator, only ?? refuseQuery(name, 'type', 'Give it once.')];
}

function readWhere(schema: Schema, parameters: URLSearchParams): CountOptions['where'] {
  const where = new Map<string, Record<string, unknown>>();
  for (const name of new Set(parameters.keys())) {
    if (RESERVED_PARAMETERS.includes(name)) continue;
    const [path, given] = splitFilterName(name);
    checkPath(schema, path, name);
    const [operator, operand] = readCondition(name, given, parameters.getAll(name));
    const conditions = where.get(path) ?? {};
    if (operator in conditions) refuseQuery(name, 'type', 'Give either a value or "in", not both.');
    where.set(path, { ...conditions, [operator]: operand });
  }
  return Object.fromEntries(where);
}

function readCount(parameters: URLSearchParams, name: string, ceiling: number): number | undefined {
  const text = parameters.get(name);
  if (text === null) return undefined;
  if (!/^\d+$/.test(text)) refuseQuery(name, 'type', 'Give a whole number, 0 or more.');
  return Math.min(Number(text), ceiling);
}

/** A store leaves hidden fields out of a search, but not one that only some kinds of a family hide. */
export function searchIn(schema: Schema, search: string | undefined): CountOptions {
  if (familyOf(schema).length === 1) return { search };
  const texts = publicPaths(schema).filter(({ field }) => isA(field, 'String'));
  return { search, searchFields: texts.map(({ name }) => name) };
}

/** Operands stay text, which the store converts by each field's type, so none can become an operator. */
export function readListQuery(schema: Schema, parameters: URLSearchParams, maxLimit: number): ListQuery {
  const sort = entriesOf(parameters, 'sort');
  for (const key of sort) checkPath(schema, key.replace(/^-/, ''), 'sort');
  const search = parameters.getAll('search').join(' ').trim() || undefined;
  return {
    filter: { where: readWhere(schema, parameters), convert: true, ...searchIn(schema, search) },
    sort,
    limit: readCount(parameters, 'limit', maxLimit),
    offset: readCount(parameters, 'offset', Number.MAX_SAFE_INTEGER) ?? 0,
  };
}
