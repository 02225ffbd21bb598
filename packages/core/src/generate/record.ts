import type { Field } from '../fields/field.js';
import type { ObjectPlan, Slot } from '../parse/object-plan.js';
import { fillsWithEmptyList } from '../parse/presence.js';
import type { Step } from '../parse/run.js';
import { getOwn, setOwn } from '../support/objects.js';
import { type Code, js } from './code.js';
import { Scope } from './scope.js';
import { depthAt, emitCall, type Place } from './place.js';
import { emitValue, gatesRefuseAbsence } from './values.js';

/** The engine inlines only so many calls into one function, so no function parses more keys than this. */
export const KEYS_PER_FUNCTION = 32;

/** One record within a function. `declared` counts its declared keys that have a value. */
interface Frame extends Place {
  readonly plan: ObjectPlan;
  readonly data: Code;
  readonly declared: Code;
}

function frameOf(plan: ObjectPlan, place: Place): Frame {
  return {
    ...place,
    plan,
    mode: plan.mode,
    data: js`data${place.level}`,
    declared: js`declared${place.level}`,
  };
}

const variableOf = ({ level }: Frame, position: number): Code => js`value${level}_${position}`;

/** Reads, counts and parses one key. The engine folds the test for an inherited name away. */
function emitSlot({ name, field, dependent, optional }: Slot, position: number, frame: Frame): Code {
  const { scope, mode, level, giveUp, isLookedAt, value: record, data, declared } = frame;
  const value = variableOf(frame, position);
  const key = js`${name}`;
  const place: Place = { scope, mode, value, key, level, giveUp, isLookedAt };
  const parse = field
    ? emitValue(field, place)
    : optional
      ? js`if (${value} !== undefined) ${emitCall(optional, place)}`
      : js`${value} = ${scope.bind('dependent', dependent)}(${value}, ${data}, run, depth, start);`;
  const inherited = scope.bind('inherited', Object.prototype);
  return js`let ${value} = ${key} in ${inherited} ? ${scope.bind('getOwn', getOwn)}(${record}, ${key}) : ${record}[${key}];
${field && gatesRefuseAbsence(field, place) ? [] : js`if (${value} !== undefined) `}${declared}++;
${parse}`;
}

function emitStore({ name }: Slot, value: Code, { scope, data }: Frame): Code {
  return name in Object.prototype
    ? js`if (${value} !== undefined) ${scope.bind('setOwn', setOwn)}(${data}, ${name}, ${value});`
    : js`if (${value} !== undefined) ${data}[${name}] = ${value};`;
}

/** Parses slots and stores each result at once, where later slots can look at it. */
function emitSlots(slots: readonly Slot[], frame: Frame): Code[] {
  return slots.flatMap((slot, position) => [
    emitSlot(slot, position, frame),
    ...(frame.mode.verdictOnly ? [] : [emitStore(slot, variableOf(frame, position), frame)]),
  ]);
}

/** A wide record is parsed by a row of functions. They put their results in `data`, or else in a list. */
function emitSections(frame: Frame, intoList: boolean): Code[] {
  const { plan, scope, value, data, declared } = frame;
  const target = intoList ? js`results` : data;
  const calls: Code[] = [];
  for (let first = 0; first < plan.slots.length; first += KEYS_PER_FUNCTION) {
    const own = { ...frame, scope: new Scope(0) };
    const slots = plan.slots.slice(first, first + KEYS_PER_FUNCTION);
    const listed = (slot: Slot, position: number): Code =>
      js`${emitSlot(slot, position, own)}\nresults[${first + position}] = ${variableOf(own, position)};`;
    const section = own.scope.evaluate(
      () => js`function parseSection(${value}, ${target}, run, depth, start) {
let ${declared} = 0;
${intoList ? slots.map(listed) : emitSlots(slots, own)}
return ${declared};
}`,
    );
    calls.push(js`${declared} += ${scope.bind('section', section)}(${value}, ${target}, run, depth, start);`);
  }
  return calls;
}

const alwaysHasValue = (field?: Field): boolean => !!field && (field.isRequired || fillsWithEmptyList(field));

/**
 * A literal builds an object much faster than a store for each key, and serves when every field has a value.
 * After an issue, nothing is built that nobody will read, except in code that only accepts: asking costs it more.
 */
function emitResult(frame: Frame, resultAt: (position: number) => Code): Code {
  const { plan, data } = frame;
  const members: Code[] = [];
  const doubts: Code[] = [];
  for (const [position, { name, field }] of plan.slots.entries()) {
    const value = resultAt(position);
    if (field) members.push(js`${name}: ${value},`);
    if (!alwaysHasValue(field)) doubts.push(field ? js`${value} === undefined` : js`${value} !== undefined`);
  }
  const branches = frame.isLookedAt || frame.giveUp ? [] : [js`if (run.issues.length > start);\nelse`];
  if (doubts.length > 0) {
    // The fields before the first doubt still fit a literal.
    const certain = plan.slots.findIndex(({ field }) => !alwaysHasValue(field));
    const stores = plan.slots
      .map((slot, position) => emitStore(slot, resultAt(position), frame))
      .slice(certain);
    const isIncomplete = doubts.reduce((any, doubt) => js`${any} || ${doubt}`);
    branches.push(js`if (${isIncomplete}) {\n${data} = {${members.slice(0, certain)}};\n${stores}\n} else`);
  }
  return js`${branches} ${data} = {\n${members}\n};`;
}

function emitFields(frame: Frame): Code {
  const { slots, mode, looksAtValues } = frame.plan;
  const isWide = slots.length > KEYS_PER_FUNCTION && !frame.giveUp;
  // In a literal, "__proto__" would set the prototype.
  if (mode.verdictOnly || looksAtValues || slots.some(({ name }) => name === '__proto__')) {
    const start = mode.verdictOnly ? [] : js`${frame.data} = {};`;
    return js`${start}\n${isWide ? emitSections(frame, false) : emitSlots(slots, frame)}`;
  }
  if (isWide) {
    const result = emitResult(frame, (position) => js`results[${position}]`);
    return js`const results = new Array(${slots.length});\n${emitSections(frame, true)}\n${result}`;
  }
  const result = emitResult(frame, (position) => variableOf(frame, position));
  return js`${slots.map((slot, position) => emitSlot(slot, position, frame))}\n${result}`;
}

/** Counting the keys shows that none is undeclared, without looking any of them up. */
function emitUndeclared(frame: Frame): Code[] {
  const { plan, scope, mode, level, giveUp, value, data, declared } = frame;
  const { undeclared } = plan;
  if (!undeclared) return [];
  const check: Step = (record, run, depth) => undeclared(record as never, {}, run, depth);
  const otherwise = !giveUp
    ? js`${scope.bind('undeclared', undeclared)}(${value}, ${data} ?? {}, run, ${depthAt(level)});`
    : mode.verdictOnly
      ? emitCall(check, frame)
      : giveUp;
  return [js`for (const key in ${value}) ${declared}--;`, js`if (${declared} !== 0) ${otherwise}`];
}

/** Statements that parse the plain record in `place.value`, whose level already counts it. */
export function emitRecord(plan: ObjectPlan, place: Place): Code {
  const frame = frameOf(plan, place);
  return js`let ${frame.data}, ${frame.declared} = 0;
${emitFields(frame)}
${emitUndeclared(frame)}
${place.value} = ${frame.data};`;
}
