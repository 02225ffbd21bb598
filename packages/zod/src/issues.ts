import {
  createIssue,
  type Field,
  type Issue,
  type IssueCode,
  type MessageParams,
  type PathKey,
  type Translate,
} from 'omnischema';
import { fieldAt } from 'omnischema/fields';
import { customMessage, type RawIssue } from './internals.js';

const EXPECTED: Readonly<Record<string, string>> = {
  string: 'String',
  number: 'Number',
  int: 'Integer',
  boolean: 'Boolean',
  date: 'DateTime',
  object: 'Object',
  record: 'Object',
  array: 'list',
  tuple: 'list',
};
const UNITS: Readonly<Record<string, string>> = {
  string: 'characters',
  array: 'items',
  set: 'items',
  date: 'time',
};
const FORMATS: Readonly<Record<string, string>> = {
  email: 'Email',
  url: 'Url',
  uuid: 'Uuid',
  guid: 'Uuid',
  date: 'Date',
  datetime: 'DateTime',
  time: 'Time',
};

function boundParams(name: 'min' | 'max', bound: unknown, { origin, inclusive }: RawIssue): MessageParams {
  const unit = UNITS[String(origin)];
  return {
    [name]: unit === 'time' ? new Date(bound as number).toISOString() : bound,
    ...(unit && { unit }),
    ...(inclusive === false && { exclusive: true }),
  };
}

function classify(issue: RawIssue): [IssueCode, MessageParams?] {
  const { code, expected, format, input } = issue;
  if (code !== 'custom' && (input === undefined || input === null)) return ['required'];
  switch (code) {
    case 'invalid_type':
      return ['type', { expected: EXPECTED[String(expected)] ?? expected }];
    case 'too_small':
      return ['min', boundParams('min', issue.minimum, issue)];
    case 'too_big':
      return ['max', boundParams('max', issue.maximum, issue)];
    case 'invalid_format':
      return FORMATS[String(format)] ? ['format', { format: FORMATS[String(format)] }] : ['pattern'];
    case 'not_multiple_of':
      return ['scale', { multipleOf: issue.divisor }];
    case 'invalid_value':
      return ['enum', { options: (issue.values as unknown[]).map(String) }];
    case 'invalid_union':
      return ['union', { matches: issue.inclusive === false ? 2 : 0 }];
    case 'unrecognized_keys':
    case 'invalid_key':
      return ['unknown'];
    default:
      return ['rule'];
  }
}

export function pathOf({ path = [] }: RawIssue): PathKey[] {
  return path.map((key) => (typeof key === 'symbol' ? String(key) : key));
}

/** Zod's issues with the core's codes. They keep the author's messages, and are otherwise worded by their fields. */
export function toIssues(
  raw: readonly RawIssue[],
  root: Field,
  input: unknown,
  translate?: Translate,
): Issue[] {
  return raw.flatMap((issue) => {
    const path = pathOf(issue);
    const { name, label } = fieldAt(root, path, input) ?? root;
    const [code, params] = classify(issue);
    const subject = { name, label, validation: { message: customMessage(issue) } };
    const paths =
      issue.code === 'unrecognized_keys' ? (issue.keys as string[]).map((key) => [...path, key]) : [path];
    return paths.map((each) => createIssue(subject, code, each, params, translate));
  });
}
