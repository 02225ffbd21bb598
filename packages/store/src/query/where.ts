export { readOperand } from 'omnischema/conditions';
export const OPERATORS: readonly string[] = [
  'gt',
  'gte',
  'lt',
  'lte',
  'in',
  'ne',
  'notIn',
  'contains',
  'startsWith',
  'some',
  'every',
  'none',
];
