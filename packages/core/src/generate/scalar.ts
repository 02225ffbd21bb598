import { isProblem } from '../issues/worded-problem.js';
import { defaultStep, refusal } from '../runtime/presence.js';
import type { ScalarPlan } from '../runtime/scalar.js';
import { argsOf, type Planned } from '../support/call.js';
import { dateTimeCast, dayCast } from '../types/dates.js';
import { emitChecks, emitGates, isTypeGate } from './checks.js';
import { type Code, ifElse, isLiteral, js, type Literal } from './code.js';
import { COMMON_DATE, COMMON_DATE_TIME } from './patterns.js';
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

/** `checks` get what the cast gives. Where there are none, it need not be made for a date that is plainly valid. */
function emitCast(cast: unknown, checks: Code[], site: Site): Code[] {
  const { value } = site;
  const casting = unlessProblem(js`${refer(cast, site)}(${value}, run, ${depthOf(site)})`, checks, site);
  const common = argsOf(cast, dayCast) ? COMMON_DATE : argsOf(cast, dateTimeCast) && COMMON_DATE_TIME;
  if (!common || checks.length > 0) return casting;
  return ifElse(js`typeof ${value} !== "string" || !${refer(common, site)}.test(${value})`, casting);
}

export function emitScalar(
  site: Site,
  { missing, gates, cast, bounds, limits, finish }: Planned<ScalarPlan>,
): Code[] {
  const { value } = site;
  const checks = emitChecks([...bounds, ...limits], value, site);
  if (finish && site.builds) checks.push(js`${value} = ${refer(finish, site)}(${value});`);
  const present = emitGates(gates, cast ? emitCast(cast, checks, site) : checks, site);

  const constant = constantDefault(missing);
  if (constant !== undefined) return [js`${value} ??= ${constant};`, ...present];
  const gatesSuffice = site.exits && argsOf(missing, refusal) && gates.some(isTypeGate);
  return !missing || gatesSuffice ? present : emitPresence(missing, present, site);
}
