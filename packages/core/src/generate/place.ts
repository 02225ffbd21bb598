import type { Mode } from '../parse/mode.js';
import { attempt, REFUSED, type Step } from '../parse/run.js';
import { type Code, js } from './code.js';
import type { Scope } from './scope.js';

/** Where a value stands in the generated function. */
export interface Place {
  readonly scope: Scope;
  readonly mode: Mode;
  /** The variable that holds the value, and is to hold its result. */
  readonly value: Code;
  readonly key: Code;
  /** How many containers lie between the function's record and the value. */
  readonly level: number;
  /**
   * The statement with which code that only accepts gives up. Such code reports nothing, so the engine has no
   * paths to merge and knows the type of each value that got through.
   */
  readonly giveUp: Code | undefined;
  /** Rules or dependent fields read the function's results, so these are built even after an issue. */
  readonly isLookedAt: boolean;
}

export const depthAt = (level: number): Code => (level === 0 ? js`depth` : js`depth + ${level}`);

/** Hands the value to one of the interpreter's steps. */
export function emitCall(step: Step, { scope, value, key, level, giveUp }: Place): Code {
  const name = scope.lookUp(step);
  if (!giveUp) return js`${value} = ${name}(${value}, run, ${depthAt(level)}, ${key});`;
  const result = js`${scope.bind('attempt', attempt)}(${name}, ${value}, run, ${depthAt(level)})`;
  return js`{ if ((${value} = ${result}) === ${scope.bind('REFUSED', REFUSED)}) ${giveUp} }`;
}
