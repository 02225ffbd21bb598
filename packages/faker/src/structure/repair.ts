import { compileValue, type DataRecord, getOwn, type Issue, type PathKey, setOwn } from 'omnischema';
import { childField } from 'omnischema/fields';
import { inside, isHurried, type ValueRequest, refuse } from './request.js';
import { draftRecord, isFixed, requestForField } from './record.js';
import { LEFT_OUT, makeIfPossible, makeUnchecked } from './value.js';

/** How many values one part may make while it is being retried. */
export const EFFORT = 30_000;
const ROUNDS = 2000;
const LOOSE_ROUNDS = 80;
/** For so many rounds, a schema that was written by hand gets nothing but full records of usual values. */
const PATIENCE = 60;
/** A part that is refused so often in a row is given up, and its container is looked at instead. */
const STRIKES = 4;

/** A draft that has passed, and what parsing made of it. */
export interface Settled {
  readonly draft: unknown;
  readonly data: unknown;
}

/** A key of an object or list in the draft. It has no request if no field describes it. */
export interface Slot {
  readonly container: DataRecord;
  readonly key: PathKey;
  readonly request: ValueRequest | undefined;
}

/** The slots that an issue's path leads through, as far as they were made here and may change. */
export function slotsAlong(path: readonly PathKey[], draft: unknown, { job }: ValueRequest): Slot[] {
  const slots: Slot[] = [];
  let container = draft as DataRecord;
  for (const key of path) {
    const outer = job.origins.get(container);
    const field = outer && childField(outer.field, key);
    if (!outer || isFixed(outer, field, String(key)) || field?.calculate) break;
    const request =
      field &&
      (outer.field.kind === 'object'
        ? requestForField(outer, field, String(key), container)
        : inside(outer, field, key, outer.room / 3));
    slots.push({ container, key, request });
    container = getOwn(container, String(key)) as DataRecord;
  }
  return slots;
}

export function drop({ container, key, request }: Slot): boolean {
  const { kind, validation } = request?.parent?.field ?? {};
  if (!Object.hasOwn(container, key) || kind === 'tuple' || request?.overrides) return false;
  if (Array.isArray(container)) {
    return container.length > (validation?.minItems ?? 0) && container.splice(Number(key), 1).length > 0;
  }
  return (kind === 'map' || !request?.field.isRequired) && delete container[key];
}

export function remake({ container, key, request }: Slot, attempt: number, thinning: number): boolean {
  if (!request || (Array.isArray(container) && !(key in container))) return false;
  const value = makeIfPossible({ ...request, attempt, fill: request.fill * thinning });
  if (value !== LEFT_OUT) setOwn(container, String(key), value);
  return value !== LEFT_OUT;
}

/** Changes the innermost part on an issue's path that is worth another try. False if there is none. */
function mend(
  issue: Issue,
  draft: unknown,
  request: ValueRequest,
  strikes: Map<string, number>,
  mayDrop: boolean,
): boolean {
  const slots = slotsAlong(issue.path, draft, request);
  return slots.reverse().some((slot, height) => {
    if (height === 0 && issue.code === 'unknown' && drop(slot)) return true;
    const name = JSON.stringify(issue.path.slice(0, slots.length - height));
    const count = (strikes.get(name) ?? 0) + 1;
    strikes.set(name, count);
    const thinning = mayDrop ? 1 - (count % STRIKES) / (STRIKES - 1) : 1;
    return (count % STRIKES !== 0 && remake(slot, count, thinning)) || (mayDrop && drop(slot));
  });
}

/** Starts afresh: as before at first, then in turn with fewer fields and with less usual values. */
function restart(request: ValueRequest, round: number): unknown {
  const isPatient = round < (request.isLoose ? 1 : PATIENCE);
  const thinning = isPatient || round % 3 === 0 ? 1 : request.job.faker.number.float({ min: -0.1, max: 1 });
  const isUnusual = request.field.kind !== 'object' || (round >= 2 * PATIENCE && round % 2 === 0);
  const terms = {
    ...request,
    fill: request.fill * thinning,
    attempt: request.attempt + (isUnusual ? round : 0),
  };
  return request.field.kind === 'object' ? draftRecord(terms) : makeUnchecked(terms);
}

/** One issue for each path, less those about a container whose part has an issue: mending that may cure both. */
function innermost(issues: readonly Issue[]): Issue[] {
  const byPath = new Map(issues.map((issue) => [JSON.stringify(issue.path), issue]));
  for (const { path } of issues)
    path.forEach((_, length) => byPath.delete(JSON.stringify(path.slice(0, length))));
  return [...byPath.values()];
}

/** A rule may be met by changing other fields. Any other issue with an override is there to stay. */
function blamesOverride({ path: [name], code }: Issue, request: ValueRequest): boolean {
  return (
    code !== 'rule' && name !== undefined && isFixed(request, childField(request.field, name), String(name))
  );
}

function givesUp(request: ValueRequest, round: number, effort: number): boolean {
  if (round >= (request.isLoose ? LOOSE_ROUNDS : ROUNDS)) return true;
  // A part that fails can be left out, but the whole record cannot.
  if (round <= 3 * STRIKES || (request.isLoose && !request.parent)) return false;
  return effort > EFFORT || isHurried(request);
}

/** Parses a draft, and mends it where the issues point until it passes. */
export function settle(request: ValueRequest, first: unknown): Settled {
  const { job, isLoose } = request;
  const { safeParse } = request.parent ? compileValue(request.field) : job.parser;
  const start = job.made;
  let strikes: Map<string, number> | undefined;
  let draft = first;
  for (let round = 0; ; round++) {
    const { data, issues } = safeParse(draft);
    if (!issues) return { draft, data };
    const overridden = issues.find((issue) => blamesOverride(issue, request));
    if (overridden) refuse(request, `its override is refused. ${overridden.message}`, overridden.path);
    if (givesUp(request, round, job.made - start)) {
      const [{ message, path }] = issues as [Issue];
      refuse(request, `none of ${round} tries passed. ${message} Give overrides that meet this.`, path);
    }
    const counts = (strikes ??= new Map());
    const mayDrop = isLoose || round >= PATIENCE;
    // Later rows first, as dropping one moves those after it.
    if (
      !innermost(issues)
        .reverse()
        .every((issue) => mend(issue, draft, request, counts, mayDrop))
    )
      draft = restart(request, round);
  }
}
