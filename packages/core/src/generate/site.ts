import type { PathKey } from '../issues/issue.js';
import type { Problem } from '../issues/problem.js';
import { attempt, REFUSED, type Step } from '../runtime/run.js';
import type { Deferred } from '../support/call.js';
import { type Code, ifElse, join, js, Names } from './code.js';

/** A function that `parses` reports issues and builds a result. One that `accepts` only answers. */
export type Purpose = 'parses' | 'accepts';

/** How generated code reaches what lies outside it. This is all that the two generating back ends differ in. */
export interface Scope {
  /** The code is shipped to browsers, so it does without the short cuts that take room. */
  readonly isCompact?: boolean;
  /** The code serves only calls without `translate`, so its messages are known. */
  readonly isEnglish?: boolean;
  /** An expression for a planned value: a problem, a test, a step. */
  refer(planned: unknown, hint?: string): Code;
  /** An expression for the generated function of a plan. */
  functionFor(deferred: Deferred<Step>, purpose: Purpose): Code;
}

/** The function that is being written. */
export interface Frame {
  readonly scope: Scope;
  readonly names: Names;
  /** How many more keys of nested records it has room to parse itself. */
  room: number;
  /** It hands a value to another step or function. */
  callsOut: boolean;
}

/** The statements with which code that reports nothing gives up. */
export interface Exits {
  readonly refused: Code;
  readonly tooDeep: Code;
}

/** Where a value stands in the function. An emitter gives statements that replace it with its result. */
export interface Site {
  readonly frame: Frame;
  /** What to name variables after. */
  readonly name: string;
  /** The variable that holds the value. */
  readonly value: Code;
  /** From the function's own value to this one. Its length is how much deeper this one lies. */
  readonly path: readonly (PathKey | Code)[];
  /** Nothing is built once there are more issues than this variable says. */
  readonly start: Code;
  readonly builds: boolean;
  readonly exits?: Exits | undefined;
  readonly isInUnion?: boolean;
  /** Writes the statements for a plan. Emitters descend through it. */
  readonly emit: (plan: unknown, site: Site) => Code[];
}

export const depthOf = ({ path }: Site): Code => (path.length === 0 ? js`depth` : js`depth + ${path.length}`);

export const refer = (planned: unknown, { frame, name }: Site): Code => frame.scope.refer(planned, name);

/** Reports the problem that an expression gives. */
export function report(problem: Code, { path }: Site): Code {
  return path.length === 0 ? js`run.report(${problem});` : js`run.report(${problem}, [${join(path)}]);`;
}

export function refuse(problem: Problem, site: Site): Code {
  if (site.exits) return site.exits.refused;
  if (!site.frame.scope.isEnglish) return report(refer(problem, site), site);
  const { code, message, params } = problem.toIssue([]);
  return js`run.add({ path: [${join(site.path)}], code: ${code}, message: ${message}, params: ${refer(params, site)} });`;
}

/** `rest` runs unless `fails`, in which case `failure` does. */
export function guard(fails: Code, failure: Code, rest: readonly Code[], { exits }: Site): Code[] {
  return exits ? [...ifElse(fails, [failure]), ...rest] : ifElse(fails, [failure], rest);
}

/** `about` is any problem of the field, which the message takes its label from. */
export function refuseDepth(about: Problem, site: Site): Code {
  return site.exits?.tooDeep ?? report(js`run.tooDeep(${refer(about, site)}.subject)`, site);
}

/** `inside` runs if a container may be entered. */
export function guardDepth(about: Problem, inside: readonly Code[], site: Site): Code[] {
  return guard(js`${depthOf(site)} >= run.maxDepth`, refuseDepth(about, site), inside, site);
}

/** Puts the site's path in front of the issues that a statement reports. */
export function placing(statement: Code, { frame, name, path }: Site): Code[] {
  if (path.length === 0) return [statement];
  const mark = frame.names.create(name, 'Mark');
  const leaves = path.map((key) => js`run.leave(${mark}, ${key});`).reverse();
  return [js`const ${mark} = issues.length;`, statement, ...ifElse(js`issues.length > ${mark}`, leaves)];
}

/** Gives up unless a step takes the value. */
export function emitAttempt(step: Code, site: Site, { refused }: Exits): Code[] {
  const outcome = js`${refer(attempt, site)}(${step}, ${site.value}, run, ${depthOf(site)})`;
  return ifElse(js`${outcome} === ${refer(REFUSED, site)}`, [refused]);
}

/** Hands the value to a step that has no emitter of its own. */
export function emitStepCall(step: Code, site: Site): Code[] {
  const { value, exits } = site;
  site.frame.callsOut = true;
  return exits
    ? emitAttempt(step, site, exits)
    : placing(js`${value} = ${step}(${value}, run, ${depthOf(site)});`, site);
}

/** Hands the value to another generated function. */
export function emitFunctionCall(deferred: Deferred<Step>, site: Site): Code[] {
  const { frame, value, exits } = site;
  if (!exits) return emitStepCall(frame.scope.functionFor(deferred, 'parses'), site);
  frame.callsOut = true;
  return ifElse(js`!${frame.scope.functionFor(deferred, 'accepts')}(${value}, run, ${depthOf(site)})`, [
    exits.refused,
  ]);
}

/** Writes plans to no effect, to learn what their code would need. */
export function dryRun(plans: readonly unknown[], site: Site): Frame {
  const scope = { refer: () => js``, functionFor: () => js`` };
  const frame = { scope, names: new Names(), room: site.frame.room, callsOut: false };
  for (const plan of plans) site.emit(plan, { ...site, frame });
  return frame;
}

/** True if the code for some plans would do without other steps, where it reports nothing. */
export function isSelfContained(plans: readonly unknown[], site: Site): boolean {
  return !dryRun(plans, { ...site, exits: { refused: js``, tooDeep: js`` } }).callsOut;
}
