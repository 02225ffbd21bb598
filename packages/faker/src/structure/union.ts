import { compileValue, type Field, isPlainObject, type UnionField } from 'omnischema';
import { DeadEnd, MockError } from '../mock-error.js';
import { inside, isHurried, type ValueRequest, refuse } from './request.js';
import { EFFORT } from './repair.js';
import { make } from './value.js';

const ROUNDS = 12;
const HURRIED_ROUNDS = 3;

const isOnlyNull = (field: Field): boolean =>
  field.kind === 'scalar' && !!field.enumValues?.every(({ value }) => value === null);

/** Members in the order to try them: at random, but `null` last, and scalars first where room is short. */
function candidates({ members }: UnionField, request: ValueRequest): Field[] {
  const rank = (member: Field): number =>
    isOnlyNull(member) ? 2 : request.room < 1 && member.kind !== 'scalar' ? 1 : 0;
  return request.job.faker.helpers.shuffle(members).sort((a, b) => rank(a) - rank(b));
}

/** A value of one member; for `allOf`, with the keys that the other members add. */
function makeMember(field: UnionField, member: Field, request: ValueRequest): unknown {
  const value = make({ ...inside(request, member, undefined, request.room), overrides: request.overrides });
  if (field.mode !== 'allOf' || !isPlainObject(value)) return value;
  const others = field.members
    .filter((other) => other !== member && other.kind !== 'scalar')
    .map((other) => make(inside(request, other, undefined, request.room / field.members.length)));
  return Object.fromEntries([...others.filter(isPlainObject), value].flatMap(Object.entries));
}

export function makeUnion(field: UnionField, request: ValueRequest): unknown {
  const { job } = request;
  const { safeParse } = compileValue(field);
  const start = job.made;
  const failures = new Map<Field, MockError>();
  let reason = '';
  for (let round = 0; round < (isHurried(request) ? HURRIED_ROUNDS : ROUNDS); round++) {
    // Members that overlap are told apart by what they lack, or by unusual values.
    const fill = round < 2 ? request.fill : request.fill * job.faker.number.float();
    const terms = { ...request, fill, attempt: request.attempt + 4 * round };
    for (const member of candidates(field, request)) {
      if (failures.has(member) || (job.made - start > EFFORT && member.kind !== 'scalar')) continue;
      try {
        const value = makeMember(field, member, terms);
        const { issues } = safeParse(value);
        if (!issues) return value;
        reason = issues[0]?.message ?? '';
      } catch (error) {
        if (!(error instanceof MockError)) throw error;
        failures.set(member, error);
      }
    }
  }
  if (reason) refuse(request, `no member gave a value that passed. ${reason}`);
  const errors = [...failures.values()];
  throw errors.find((error) => error instanceof DeadEnd) ?? errors[0];
}
