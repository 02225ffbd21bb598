import { getOwn, type Parser } from 'omnischema';
import { type Route, refuseRoute } from './configuration.js';

/** Declared as a method, so that a function may give its input a narrower type. */
interface Runner {
  run(input: unknown, context: { readonly request: Request }): unknown;
}

/** A function of the mapped input, or `{ input: schema, run }`, whose input is converted and checked first. */
export type Operation = Runner['run'] | (Runner & { readonly input: Parser });

export function operationOf(
  route: Route,
  index: number,
  operations: object,
): Runner & { readonly input?: Parser } {
  const name = route.businessOperation;
  const operation = getOwn(operations, name) as Operation | undefined;
  if (typeof operation === 'function') return { run: operation };
  if (typeof operation?.run === 'function' && typeof operation.input?.safeParse === 'function')
    return operation;
  const known = Object.keys(operations).join(', ') || 'none';
  return refuseRoute(
    route,
    index,
    operation === undefined
      ? `there is no operation "${name}". The operations are: ${known}.`
      : `the operation "${name}" must be a function, or { input: schema, run }.`,
  );
}
