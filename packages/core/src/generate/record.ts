import type { Problem } from '../issues/problem.js';
import { refusal } from '../runtime/presence.js';
import { plainRecord, type RecordPlan, recordStep, type Slot } from '../runtime/record.js';
import type { Step } from '../runtime/run.js';
import { calculatedStep, conditionalStep, confirmingStep, sharedStep } from '../runtime/siblings.js';
import { argsOf, Call, type Deferred, type Planned } from '../support/call.js';
import { getOwn } from '../support/objects.js';
import { type Code, ifElse, js, memberOf } from './code.js';
import { emitResult, emitStore, type Member, missingStepOf } from './result.js';
import { depthOf, emitFunctionCall, guard, guardDepth, placing, refer, refuse, type Site } from './site.js';
import { emitUndeclared } from './undeclared.js';

/** The function for a wider record is slow to compile, and gains little on its step. */
const WIDEST_RECORD = 2000;

const SIBLING_STEPS: readonly unknown[] = [calculatedStep, conditionalStep, confirmingStep, sharedStep];

/** A record that is being parsed. `keys` is to hold the number of its declared keys that have a value. */
interface RecordSite extends Site {
  readonly data: Code;
  readonly keys: Code;
}

/** The engine folds the test for an inherited name away. */
function emitRead({ name, step, value }: Member, site: RecordSite): Code[] {
  const own = js`${refer(getOwn, site)}(${site.value}, ${name})`;
  const read = js`let ${value} = ${name} in Object.prototype ? ${own} : ${memberOf(site.value, name)};`;
  const givesUpIfAbsent = site.exits && argsOf(missingStepOf(step), refusal);
  return givesUpIfAbsent ? [read] : [read, js`if (${value} === undefined) ${site.keys}--;`];
}

const siteOf = ({ name, value }: Member, site: Site): Site => ({
  ...site,
  name,
  value,
  path: [...site.path, name],
});

/** Parses the fields, and then builds the result, unless there has been an issue. */
function emitIndependent(members: readonly Member[], site: RecordSite): Code[] {
  const fields = members.flatMap((member) => [
    ...emitRead(member, site),
    ...site.emit(member.step, siteOf(member, site)),
  ]);
  if (!site.builds) return fields;
  const result = emitResult(members, site.data, site);
  return [
    ...fields,
    js`let ${site.data};`,
    ...(site.exits ? result : ifElse(js`issues.length === ${site.start}`, result)),
  ];
}

/** Stores each value that passes at once, where later fields and rules can look at it. */
function emitDependent(members: readonly Member[], site: RecordSite): Code[] {
  const { frame, data, start } = site;
  const fields = members.flatMap((member) => {
    const { name, step, value } = member;
    const own = { ...siteOf(member, site), start: frame.names.create(name, 'Start') };
    const parse =
      step instanceof Call && SIBLING_STEPS.includes(step.callee)
        ? placing(js`${value} = ${refer(step, own)}(${value}, run, ${depthOf(own)}, ${data}, ${start});`, own)
        : site.emit(step, own);
    return [
      ...emitRead(member, site),
      js`const ${own.start} = issues.length;`,
      ...parse,
      ...ifElse(js`issues.length === ${own.start} && ${value} !== undefined`, [
        emitStore(member, data, site),
      ]),
    ];
  });
  return [js`const ${data} = {};`, ...fields];
}

/** Statements for a record that is known to be a plain object. */
function emitFields(
  { slots, undeclared, rules, builds, readsResult }: Planned<RecordPlan>,
  outer: Site,
): Code[] {
  const { names } = outer.frame;
  const [data, keys] = [names.create(outer.name, 'Data'), names.create(outer.name, 'Keys')];
  const site = { ...outer, data, keys, builds: outer.builds && builds };
  const members = slots.map((slot: Planned<Slot>) => ({ ...slot, value: names.create(slot.name, 'Value') }));
  outer.frame.room -= slots.length;
  return [
    js`let ${keys} = ${slots.length};`,
    ...(readsResult ? emitDependent(members, site) : emitIndependent(members, site)),
    ...(undeclared ? emitUndeclared(undeclared, data, keys, site) : []),
    ...(rules ? [js`${refer(rules, site)}(${data}, run, ${site.start});`] : []),
    ...(site.builds ? [js`${site.value} = ${data};`] : []),
  ];
}

function guardRecord(wrongType: Problem, inside: Code[], site: Site): Code[] {
  const { value } = site;
  const isNoRecord = js`${value}?.constructor !== Object && !(${value} = ${refer(plainRecord, site)}(${value}))`;
  return guard(isNoRecord, refuse(wrongType, site), inside, site);
}

/** The record that a function is given. */
export function emitRecord(site: Site, plan: Planned<RecordPlan>): Code[] | undefined {
  if (plan.slots.length > WIDEST_RECORD || (plan.readsResult && site.exits)) return undefined;
  return guardRecord(plan.wrongType, emitFields(plan, site), site);
}

/** A small record whose fields stand by themselves is parsed in place, and any other by its own function. */
export function emitNested(site: Site, wrongType: Problem, record: Deferred<Step>): Code[] {
  const [plan] = argsOf(record.plan, recordStep) ?? [];
  if (plan && !plan.readsResult && plan.slots.length <= site.frame.room)
    return guardRecord(wrongType, guardDepth(wrongType, emitFields(plan, site), site), site);
  const call = emitFunctionCall(record, site);
  const inside = guardDepth(wrongType, site.exits ? call : ifElse(js`!run.isFull`, call), site);
  // A judge is given an instance as it is.
  const isNoRecord = js`${site.value}.constructor !== Object && !${refer(plainRecord, site)}(${site.value})`;
  return guard(isNoRecord, refuse(wrongType, site), inside, site);
}
