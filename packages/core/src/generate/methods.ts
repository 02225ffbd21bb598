import type { Method } from '../interpret/interpreter.js';
import type { RunPool } from '../runtime/pool.js';
import type { Step } from '../runtime/run.js';
import type { Deferred } from '../support/call.js';
import { type Code, js } from './code.js';
import { emitBody, emitOptimistic } from './emit.js';
import type { Scope } from './site.js';

/** A parser's method for one plan. `general` is the method that it replaces, which still serves calls with options. */
export function emitMethod(
  method: Method,
  deferred: Deferred<Step>,
  pool: RunPool,
  general: Code,
  scope: Scope,
): Code {
  const [runs, quiet] = [scope.refer(pool), scope.refer(pool.quiet)];
  // A call that leaves out a declared parameter is slower, so `options` is not declared.
  const around = (run: Code, body: Code[], result: Code): Code => js`function (input) {
if (arguments.length > 1 && arguments[1] !== undefined) return ${general}(input, arguments[1]);
const run = ${run}, depth = 0;
let value = input;
${body}
return ${result};
}`;

  if (method === 'is') return around(quiet, emitBody(deferred, 'accepts', scope), js`true`);
  // Throwing costs far more than parsing a bad input twice.
  const optimistic = method === 'parse' && emitOptimistic(deferred, scope, js`return ${general}(input);`);
  if (optimistic) return around(quiet, optimistic, js`value`);
  const ending = method === 'parse' ? js`data` : js`result`;
  const body = emitBody(deferred, 'parses', { ...scope, isEnglish: !pool.quiet.options.translate });
  return around(js`${runs}.begin()`, body, js`${runs}.${ending}(run, value)`);
}
