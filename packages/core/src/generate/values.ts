import type { Field, ListField, ObjectField, ScalarField } from '../fields/field.js';
import { isProblem, type Problem } from '../issues/problem.js';
import { converterFor } from '../parse/conversion.js';
import { countChecks } from '../parse/list.js';
import { ignoresAbsence, missingStep } from '../parse/presence.js';
import { type Bound, planScalar } from '../parse/scalar.js';
import { fieldStep, followsPlan, lazyStep } from '../parse/step.js';
import { changesValue } from '../parse/transform.js';
import type { Check } from '../types/behaviour.js';
import { type Code, js } from './code.js';
import { emitNested } from './nested.js';
import { depthAt, emitCall, type Place } from './place.js';

// Each emitter gives statements that replace a variable with its parsed result. They unroll only the common
// cases, and hand all else to the interpreter's own step for the field.

/** True where no value can only mean giving up, which the type's own gate then sees to. */
export function gatesRefuseAbsence(field: Field, { giveUp }: Place): boolean {
  if (
    !giveUp ||
    !isUnrolled(field) ||
    field.kind !== 'scalar' ||
    field.definition.behaviour.gates.length === 0
  )
    return false;
  return field.isRequired && !field.nullable && field.default === undefined;
}

function emitScalar(field: ScalarField, place: Place): Code {
  const { scope, mode, value, key, level, giveUp } = place;
  const { gates, cast, bounds, limits, finish } = planScalar(field, mode);
  const refuse = (problem: Problem): Code => giveUp ?? js`run.report(${scope.lookUp(problem)}, ${key});`;
  const test = ({ passes, problem }: Check): Code =>
    js`if (!${scope.bind('passes', passes)}(${value})) ${refuse(problem)}`;
  const testBound = ({ side, safe, passes, problem }: Bound): Code => {
    const isBeyond = side === 'min' ? js`< ${safe}` : js`> ${safe}`;
    // A text's length only hints at the number of its code points.
    return field.definition.behaviour.measure === 'length'
      ? js`if (${value}.length ${isBeyond} && !${scope.lookUp(passes)}(${value})) ${refuse(problem)}`
      : js`if (${value} ${isBeyond}) ${refuse(problem)}`;
  };
  const unlessProblem = (result: Code): Code => {
    return js`if (${scope.bind('isProblem', isProblem)}(${value} = ${result})) ${giveUp ?? js`run.report(${value}, ${key});`}`;
  };

  const branches: Code[] = [];
  if (mode.convert)
    branches.push(
      unlessProblem(js`${scope.bind('convert', converterFor(field))}(${value}, run.options, run)`),
    );
  const missing = emitCall(lazyStep(missingStep, field, mode), place);
  if (ignoresAbsence(field))
    branches.push(js`if (${value} === undefined);`, js`if (${value} === null) ${missing}`);
  else if (!gatesRefuseAbsence(field, place))
    branches.push(js`if (${value} === undefined || ${value} === null) ${missing}`);
  branches.push(...gates.map(test));
  if (cast) branches.push(unlessProblem(js`${scope.bind('cast', cast)}(${value}, run, ${depthAt(level)})`));
  const rest = [...bounds.map(testBound), ...limits.map(test)];
  if (finish) rest.push(js`${value} = ${scope.bind('finish', finish)}(${value});`);
  if (rest.length > 0) branches.push(js`{\n${rest}\n}`);
  return branches.reduce((chain, branch) => js`${chain}\nelse ${branch}`);
}

function emitStep(field: Field, place: Place): Code {
  const call = emitCall(lazyStep(fieldStep, field, place.mode), place);
  return ignoresAbsence(field) ? js`if (${place.value} !== undefined) ${call}` : call;
}

/** Puts a container's key in front of the issues that `inside` reports. */
export function emitPlacing(inside: Code, { key, giveUp }: Place): Code {
  if (giveUp) return inside;
  return js`const before = run.issues.length;\n${inside}\nif (run.issues.length > before) run.leave(before, ${key});`;
}

function emitObject(field: ObjectField, place: Place, andIsShallow: Code | []): Code {
  const { value } = place;
  return js`if (typeof ${value} === 'object' && ${value} !== null && ${value}.constructor === Object ${andIsShallow}) {
${emitNested(field, place)}
} else ${emitStep(field, place)}`;
}

function emitList(field: ListField, place: Place): Code {
  const { scope, mode, value, level, giveUp } = place;
  const [row, index, rows] = [js`row${level}`, js`index${level}`, js`rows${level}`];
  const fits = countChecks(field).reduce(
    (all, { passes }) => js`${all} && ${scope.bind('passes', passes)}(${value}.length)`,
    js`Array.isArray(${value})`,
  );
  const { item } = field;
  const rowPlace = { ...place, value: row, key: index, level: level + 1 };
  // Rows all lie at one depth, so it is checked once for them.
  const hasRecords = item.kind === 'object' && isUnrolled(item);
  const ifBuilding = (code: Code): Code[] => (mode.verdictOnly ? [] : [code]);
  const loop = js`${ifBuilding(js`const ${rows} = new Array(${value}.length);`)}
for (let ${index} = 0; ${index} < ${value}.length${giveUp ? [] : js` && !run.isFull`}; ${index}++) {
let ${row} = ${value}[${index}];
${hasRecords ? emitObject(item, rowPlace, []) : emitValue(item, rowPlace)}
${ifBuilding(js`${rows}[${index}] = ${row};`)}
}
${ifBuilding(js`${value} = ${rows};`)}`;
  return js`if (${fits} && ${emitAdmits(hasRecords ? rowPlace : place)}) {\n${emitPlacing(loop, place)}\n} else ${emitStep(field, place)}`;
}

function emitAdmits({ level, giveUp }: Place): Code {
  return giveUp ? js`${depthAt(level)} < run.maxDepth` : js`run.admits(${depthAt(level)})`;
}

/** False for a field with more to it than its shape, which is left to the interpreter's step. */
export function isUnrolled(field: Field): boolean {
  if (field.presence === 'patch' || field.judge || field.validation.rules.length > 0 || changesValue(field))
    return false;
  return (
    field.kind === 'object' || (field.kind === 'list' ? !field.validation.uniqueItems : followsPlan(field))
  );
}

export function emitValue(field: Field, place: Place): Code {
  if (!isUnrolled(field)) return emitStep(field, place);
  if (field.kind === 'list') return emitList(field, place);
  if (field.kind !== 'object') return emitScalar(field as ScalarField, place);
  return emitObject(field, place, js`&& ${depthAt(place.level)} < run.maxDepth`);
}
