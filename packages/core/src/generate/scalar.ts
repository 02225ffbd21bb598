import { isProblem } from '../issues/problem.js';
import { defaultStep, refusal } from '../runtime/presence.js';
import type { ScalarPlan } from '../runtime/scalar.js';
import { argsOf, type Planned } from '../support/call.js';
import { emitChecks, emitGates, isTypeGate } from './checks.js';
import { type Code, ifElse, isLiteral, js, type Literal } from './code.js';
import { depthOf, guard, refer, report, type Site } from './site.js';

/** The value that a step for "no value" always gives, if it is a plain default. */
export function constantDefault(missing: unknown): Literal {
  const [given, , adapt] = argsOf(missing, defaultStep) ?? [];
  return isLiteral(given) && !adapt ? (given ?? undefined) : undefined;
}

/** Replaces the value with `result`, and goes on to `rest` unless that is a Problem. */
export function unlessProblem(result: Code, rest: Code[], site: Site): Code[] {
  const { value, exits } = site;
  const fails = js`${refer(isProblem, site)}(${value} = ${result})`;
  if (!exits) return guard(fails, report(value, site), rest, site);
  const { refused, tooDeep } = exits;
  const failure =
    tooDeep === refused ? [refused] : ifElse(js`${value}.code === "limit"`, [tooDeep], [refused]);
  return [...ifElse(fails, failure), ...rest];
}

export function emitPresence(missing: unknown, present: Code[], site: Site): Code[] {
  const isMissing = js`${site.value} === undefined || ${site.value} === null`;
  const ifMissing = site.emit(missing, site);
  return argsOf(missing, refusal)
    ? guard(isMissing, ifMissing[0] as Code, present, site)
    : ifElse(isMissing, ifMissing, present);
}

export function emitScalar(
  site: Site,
  { missing, gates, cast, bounds, limits, finish }: Planned<ScalarPlan>,
): Code[] {
  const { value } = site;
  const checks = emitChecks([...bounds, ...limits], value, site);
  if (finish && site.builds) checks.push(js`${value} = ${refer(finish, site)}(${value});`);
  const afterGates = cast
    ? unlessProblem(js`${refer(cast, site)}(${value}, run, ${depthOf(site)})`, checks, site)
    : checks;
  const present = emitGates(gates, afterGates, site);

  const constant = constantDefault(missing);
  if (constant !== undefined) return [js`${value} ??= ${constant};`, ...present];
  const gatesSuffice = site.exits && argsOf(missing, refusal) && gates.some(isTypeGate);
  return !missing || gatesSuffice ? present : emitPresence(missing, present, site);
}
