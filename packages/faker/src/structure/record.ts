import {
  type DataRecord,
  type Field,
  getOwn,
  isPlainObject,
  type ObjectField,
  type Schema,
  setOwn,
} from 'omnischema';
import { isEmbedded } from 'omnischema/fields';
import { textMatching } from '../scalars/pattern.js';
import { layoutOf } from './layout.js';
import { chance, inside, type ValueRequest, refuse } from './request.js';
import { type Settled, settle } from './repair.js';
import { meetRules } from './rules.js';
import type { Clash } from './uniqueness.js';
import { LEFT_OUT, make, makeIfPossible } from './value.js';

/** About how many optional fields a record with no room still gets. */
const FEWEST_FILLED = 3;

/** An object given for an embedded record is completed. Any other override is the value. */
export function isFixed({ overrides }: ValueRequest, field: Field | undefined, name: string): boolean {
  if (overrides === undefined || !Object.hasOwn(overrides, name)) return false;
  return !(field && isEmbedded(field) && isPlainObject(overrides[name]));
}

export function requestForField(
  request: ValueRequest,
  field: Field,
  name: string,
  draft: DataRecord,
): ValueRequest {
  const { schema } = request.field as ObjectField;
  const room = (request.room - schema.fields.length) / (layoutOf(schema).branches || 1);
  const found = inside(request, field, name, room, { schema, draft });
  const overrides = request.overrides && getOwn(request.overrides, name);
  return isPlainObject(overrides) ? { ...found, overrides } : found;
}

function isWanted(request: ValueRequest, parent: ValueRequest): boolean {
  const { field } = request;
  // The other side's records point here, so ids made up for them would be false.
  if (field.db.foreignKeyField !== undefined && request.depth === 0) return false;
  if (field.kind !== 'scalar' && parent.room < 1) return false;
  // Left out, the field would take a default that may not repeat under a seed.
  if (typeof field.default === 'function') return true;
  // An imported record may have hundreds of fields, and stand in hundreds of places.
  const isCramped = request.isLoose && parent.parent !== undefined;
  const share = isCramped
    ? Math.max(parent.room, FEWEST_FILLED) / (request.owner?.schema.fields.length || 1)
    : 1;
  return chance(request, request.fill * Math.min(share, 1));
}

/** A value under which a dependent field exists: always if that field is overridden, else now and then. */
function conditionFor({ field, job }: ValueRequest, parent: ValueRequest, schema: Schema): unknown {
  const values = layoutOf(schema).conditions.get(field.name);
  if (values === undefined) return undefined;
  const forced = schema.fields.find(
    ({ when, name }) => when?.field === field.name && (getOwn(parent.overrides ?? {}, name) ?? null) !== null,
  );
  if (forced) return job.faker.helpers.arrayElement([forced.when?.is].flat());
  const comesByChance = field.kind === 'scalar' && (field.enumValues || field.type.isA('Boolean'));
  return !comesByChance && chance(parent, parent.fill / 2)
    ? job.faker.helpers.arrayElement(values)
    : undefined;
}

function fillField(parent: ValueRequest, field: Field, draft: DataRecord): void {
  if (isFixed(parent, field, field.name)) return;
  const request = requestForField(parent, field, field.name, draft);
  let value = conditionFor(request, parent, (parent.field as ObjectField).schema);
  if (value === undefined && (field.isRequired || request.overrides)) value = make(request);
  else if (value === undefined) value = isWanted(request, parent) ? makeIfPossible(request) : LEFT_OUT;
  if (value === LEFT_OUT) delete draft[field.name];
  else setOwn(draft, field.name, value);
}

export function draftRecord(request: ValueRequest): DataRecord {
  const { schema } = request.field as ObjectField;
  const { faker, origins } = request.job;
  const draft: DataRecord = {};
  origins.set(draft, request);
  for (const [name, value] of Object.entries(request.overrides ?? {})) {
    if (isFixed(request, schema.getField(name), name) && value !== undefined) setOwn(draft, name, value);
  }
  for (const field of layoutOf(schema).fields) fillField(request, field, draft);
  for (const { pattern, field } of request.room < 1 ? [] : schema.patternFields) {
    const name = textMatching(pattern, faker, 1);
    if (
      !pattern.test(name) ||
      schema.getField(name) ||
      Object.hasOwn(draft, name) ||
      !chance(request, request.fill)
    )
      continue;
    const value = makeIfPossible(requestForField(request, field, name, draft));
    if (value !== LEFT_OUT) setOwn(draft, name, value);
  }
  meetRules(draft, request);
  return draft;
}

/** Makes the clashing fields again. Others follow a name, and a calculation follows others, so then all are. */
function avoid({ names }: Clash, request: ValueRequest, draft: DataRecord, attempt: number): void {
  const { fields, personal } = layoutOf((request.field as ObjectField).schema);
  const clashing = fields.filter(({ name }) => names.includes(name));
  const isEntangled =
    clashing.length < new Set(names).size || Object.values(personal).some((name) => names.includes(name));
  const again = { ...request, attempt };
  for (const field of isEntangled ? fields : clashing) {
    fillField(clashing.includes(field) || clashing.length === 0 ? again : request, field, draft);
  }
}

/** A draft that passes its schema and repeats no unique value. */
export function makeRecord({ schema, isReference }: ObjectField, request: ValueRequest): Settled {
  const isNested = request.parent !== undefined && !isReference;
  let draft = draftRecord(request);
  for (let attempt = 1; ; attempt++) {
    const settled = settle(request, draft);
    draft = settled.draft as DataRecord;
    const clash = request.job.uniqueness.claim(schema, settled.data as DataRecord, isNested);
    if (!clash) return settled;
    const [name = '', ...others] = clash.names;
    const unique =
      others.length > 0 ? `it must be unique together with ${others.join(' and ')}` : 'it must be unique';
    if (clash.names.every((key) => isFixed(request, schema.getField(key), key))) {
      refuse(request, `${unique}, but its override repeats. Make the override a function of the index.`, [
        name,
      ]);
    }
    // Enough tries to find the last free value of a small range, all but certainly.
    if (attempt > 100 + 20 * clash.taken) {
      refuse(request, `${unique}, and no value was left after ${clash.taken}. Ask for fewer records.`, [
        name,
      ]);
    }
    avoid(clash, request, draft, attempt);
  }
}
