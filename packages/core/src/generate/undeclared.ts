import type { Problem } from '../issues/problem.js';
import { noValue, refusal } from '../runtime/presence.js';
import { undeclaredStep } from '../runtime/undeclared.js';
import { argsOf } from '../support/call.js';
import { type Code, ifElse, js } from './code.js';
import { depthOf, emitAttempt, placing, refer, refuse, type Site } from './site.js';

/** The usual case, in which every undeclared key is refused alike. */
function emitRejection(names: readonly string[], unknown: Problem, site: Site): Code[] {
  const { value, path, exits } = site;
  const isUndeclared = js`${value}[key] !== undefined && !${refer(names, site)}.includes(key)`;
  const refusing = refuse(unknown, { ...site, path: [...path, js`key`] });
  const body = ifElse(exits ? isUndeclared : js`!run.isFull && ${isUndeclared}`, [refusing]);
  return [js`for (const key of Object.keys(${value})) {\n${body}\n}`];
}

function emitCheck(undeclared: unknown, data: Code, site: Site): Code[] {
  const { frame, value, builds, exits } = site;
  const [names = [], otherwise, cases = []] = argsOf(undeclared, undeclaredStep) ?? [];
  const [unknown] = argsOf(otherwise, refusal) ?? [];
  if (unknown && cases.length === 0) return emitRejection(names, unknown, site);
  const keepsValues = (step: unknown): boolean => step !== noValue && !argsOf(step, refusal);
  frame.callsOut ||= [otherwise, ...cases.map(([, step]) => step)].some(keepsValues);
  const step = refer(undeclared, site);
  if (exits) return emitAttempt(step, site, exits);
  return placing(js`${step}(${value}, run, ${depthOf(site)}${builds ? js`, ${data}` : []});`, site);
}

/** `keys` holds the number of declared keys with a value. Counting shows that none is undeclared, with no look-up. */
export function emitUndeclared(undeclared: unknown, data: Code, keys: Code, site: Site): Code[] {
  return [
    js`for (const key in ${site.value}) ${keys}--;`,
    ...ifElse(js`${keys} !== 0`, emitCheck(undeclared, data, site)),
  ];
}
