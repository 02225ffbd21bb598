import { judgeStep, optionsAt } from '../runtime/judge.js';
import { listStep } from '../runtime/list.js';
import { emptyList, noValue, nullStep, nullValue, presenceStep, refusal } from '../runtime/presence.js';
import { nestedStep, recordStep } from '../runtime/record.js';
import type { Step } from '../runtime/run.js';
import { scalarStep } from '../runtime/scalar.js';
import { inputStep } from '../runtime/siblings.js';
import { unionStep } from '../runtime/union.js';
import { cellStep, changeStep, convertStep, exemptStep, gateStep } from '../runtime/wrappers.js';
import { Call, type Deferred, type PlannedArgs } from '../support/call.js';
import { emitGates } from './checks.js';
import { type Code, ifElse, js, Names } from './code.js';
import { emitList } from './list.js';
import { emitNested, emitRecord } from './record.js';
import { fitsStack } from './recursion.js';
import { emitPresence, emitScalar, unlessProblem } from './scalar.js';
import {
  depthOf,
  emitFunctionCall,
  emitStepCall,
  isSelfContained,
  type Purpose,
  refer,
  refuse,
  type Scope,
  type Site,
} from './site.js';
import { emitUnion } from './union.js';

/** How many keys a function parses before it leaves nested records to functions of their own. */
const KEYS_PER_FUNCTION = 64;

/** Writes what a step does, from the arguments that the plan has for it. With `undefined`, the step is called. */
type Emitter<Args extends unknown[] = never[]> = (site: Site, ...args: Args) => Code[] | undefined;

function emitterOf<Args extends unknown[]>(
  step: (...args: Args) => unknown,
  emitter: NoInfer<Emitter<PlannedArgs<Args>>>,
): [unknown, Emitter] {
  return [step, emitter as never];
}

const result =
  (constant: Code): Emitter =>
  ({ value, builds }) =>
    builds ? [js`${value} = ${constant};`] : [];

function emitJudge(site: Site, judge: unknown, builds: boolean): Code[] | undefined {
  const { frame, value, exits } = site;
  if (!exits || builds) return undefined;
  frame.callsOut = true;
  const options = js`${refer(optionsAt, site)}(run, ${depthOf(site)})`;
  return ifElse(js`!${refer(judge, site)}(${value}, ${options}, true).success`, [exits.refused]);
}

/** A run that only answers serves every call, so it must end up as it began. */
function emitInput({ frame, value, exits }: Site, root: Deferred<Step>): Code[] | undefined {
  frame.callsOut = true;
  return (
    exits && [
      js`const outerInput = run.input;`,
      js`run.input = ${value};`,
      js`const isAccepted = ${frame.scope.functionFor(root, 'accepts')}(${value}, run, depth);`,
      js`run.input = outerInput;`,
      ...ifElse(js`!isAccepted`, [exits.refused]),
    ]
  );
}

const EMITTERS = new Map<unknown, Emitter>([
  [noValue, result(js`undefined`)],
  [nullValue, result(js`null`)],
  [emptyList, result(js`[]`)],
  emitterOf(refusal, (site, problem) => [refuse(problem, site)]),
  emitterOf(presenceStep, (site, missing, present) => emitPresence(missing, emit(present, site), site)),
  emitterOf(nullStep, (site, ifNull, otherwise) =>
    ifElse(js`${site.value} === null`, emit(ifNull, site), emit(otherwise, site)),
  ),
  emitterOf(convertStep, (site, convert, step, blank) =>
    blank === null
      ? undefined
      : unlessProblem(js`${refer(convert, site)}(${site.value}, run.options, run)`, emit(step, site), site),
  ),
  emitterOf(changeStep, (site, change, step) => [
    js`${site.value} = ${refer(change, site)}(${site.value});`,
    ...emit(step, site),
  ]),
  emitterOf(exemptStep, (site, isExempt, step) =>
    ifElse(js`!${refer(isExempt, site)}(${site.value}, run)`, emit(step, site)),
  ),
  emitterOf(gateStep, (site, gate, step) => emitGates([gate], emit(step, site), site)),
  emitterOf(cellStep, (site, deferred) => emitFunctionCall(deferred, site)),
  emitterOf(scalarStep, emitScalar),
  emitterOf(listStep, emitList),
  emitterOf(recordStep, emitRecord),
  emitterOf(nestedStep, emitNested),
  emitterOf(unionStep, emitUnion),
  emitterOf(judgeStep, emitJudge),
  emitterOf(inputStep, emitInput),
]);

function emitInPlace(plan: unknown, site: Site): Code[] | undefined {
  const [step, args] = plan instanceof Call ? [plan.callee, plan.args] : [plan, []];
  return EMITTERS.get(step)?.(site, ...(args as never[]));
}

function emit(plan: unknown, site: Site): Code[] {
  return emitInPlace(plan, site) ?? emitStepCall(refer(plan, site), site);
}

/** The site of a function's own `value`. Its code also uses `run` and `depth`, and avoids the `reserved` names. */
function outermost({ name }: Deferred<Step>, scope: Scope, reserved: readonly string[] = []): Site {
  const frame = {
    scope,
    names: new Names([...reserved, 'value', 'start']),
    room: KEYS_PER_FUNCTION,
    callsOut: false,
  };
  return { frame, name, value: js`value`, path: [], start: js`start`, builds: true, emit };
}

/** Statements that parse `value`, or return `false` unless they accept it. */
export function emitBody(
  deferred: Deferred<Step>,
  purpose: Purpose,
  scope: Scope,
  reserved?: readonly string[],
): Code[] {
  const site = outermost(deferred, scope, reserved);
  const { plan } = deferred;
  if (purpose === 'parses') {
    const statements = fitsStack(plan, site) ? emit(plan, site) : emitStepCall(refer(plan, site), site);
    return [js`const { issues } = run;`, js`const start = issues.length;`, ...statements];
  }
  const refused = js`return false;`;
  const answering = { ...site, builds: false, exits: { refused, tooDeep: refused } };
  const inPlace = fitsStack(plan, answering) ? emitInPlace(plan, answering) : undefined;
  return inPlace ?? emitStepCall(scope.functionFor(deferred, 'parses'), answering);
}

/** Statements that parse a good `value` without reporting, and `giveUp` on any other; if they need no other step. */
export function emitOptimistic(deferred: Deferred<Step>, scope: Scope, giveUp: Code): Code[] | undefined {
  const site = { ...outermost(deferred, scope), exits: { refused: giveUp, tooDeep: giveUp } };
  return isSelfContained([deferred.plan], site) ? emit(deferred.plan, site) : undefined;
}

/** A step or a predicate for a plan. Its variables avoid the `reserved` names. */
export function emitFunction(
  name: Code,
  deferred: Deferred<Step>,
  purpose: Purpose,
  scope: Scope,
  reserved?: readonly string[],
): Code {
  const body = emitBody(deferred, purpose, scope, reserved);
  return js`function ${name}(value, run, depth) {\n${body}\nreturn ${purpose === 'parses' ? js`value` : true};\n}`;
}
