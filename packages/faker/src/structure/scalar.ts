import { compileValue, type DataRecord, type Field, resolveCurrency, type ScalarField } from 'omnischema';
import type { FakerContext, Person } from '../scalars/rule.js';
import { proposerOf } from '../scalars/table.js';
import { layoutOf, personOf } from './layout.js';
import { inside, type ValueRequest, refuse } from './request.js';
import { make } from './value.js';

/** The `mock` prop, with which a type that cannot depend on Faker builds its values from those of other fields. */
type Recipe = (mockField: (field: Field) => unknown) => unknown;

const TRIES = 200;
/** A rule gives no hint of what it wants, so only luck can meet it. */
const TRIES_FOR_RULES = 3000;
const LONGEST_TEXT = 1_000_000;
const NOBODY = Object.freeze({});

/** One of the field's `examples`, or its default. A function is passed over, as it might not repeat under a seed. */
export function sampleFor({ field, job }: ValueRequest): unknown {
  const { examples, default: usual } = field;
  const samples: unknown[] = [...(Array.isArray(examples) ? examples : []), usual];
  const good = samples.filter(
    (sample) => sample !== undefined && typeof sample !== 'function' && compileValue(field).is(sample),
  );
  return good.length > 0 ? job.faker.helpers.arrayElement(good) : undefined;
}

/** A record with no names of its own, such as `contact` in `contact.email`, is about whom its holder is. */
function personAt({ owner, parent, field }: ValueRequest): Person {
  if (!owner) return NOBODY;
  const person = personOf(owner.schema, owner.draft, field.name);
  const isGroup =
    parent?.field.kind === 'object' && !parent.field.isReference && parent.parent?.field.kind === 'object';
  return isGroup && Object.keys(layoutOf(owner.schema).personal).length === 0 ? personAt(parent) : person;
}

class Context implements FakerContext {
  readonly field: ScalarField;
  readonly index: number;
  readonly record: DataRecord;
  readonly attempt: number;
  readonly #request: ValueRequest;

  constructor(field: ScalarField, request: ValueRequest, tries: number) {
    const { job, owner, attempt } = request;
    this.field = field;
    this.index = job.index;
    this.record = owner?.draft ?? NOBODY;
    this.attempt = attempt + tries;
    this.#request = request;
  }

  get person(): Person {
    return personAt(this.#request);
  }
}

function follow(recipe: Recipe, request: ValueRequest): unknown {
  return recipe((inner) => compileValue(inner).parse(make(inside(request, inner, undefined, request.room))));
}

/** The drafts of the records around a value, from its own outwards. */
function draftsAround({ owner, parent }: ValueRequest): DataRecord[] {
  return [...(owner ? [owner.draft] : []), ...(parent ? draftsAround(parent) : [])];
}

export function makeScalar(given: ScalarField, request: ValueRequest): unknown {
  const { job } = request;
  const field = given.currencyField === undefined ? given : resolveCurrency(given, draftsAround(request));
  const { validation, mock: recipe } = field;
  const { is, safeParse } = compileValue(field);
  if (typeof validation.min === 'number' && validation.min > LONGEST_TEXT && field.type.isA('String')) {
    refuse(request, `a mock text has at most ${LONGEST_TEXT} characters.`);
  }
  // An imported format that no type stands for, such as ipv4, is known by its examples alone.
  const isFormatted =
    field.judge && field.format !== undefined && field.type.name === 'String' && request.attempt === 0;
  const example = isFormatted ? sampleFor(request) : undefined;
  if (example !== undefined) return example;
  const propose = proposerOf(field);
  const most = validation.rules.length > 0 && !request.isLoose ? TRIES_FOR_RULES : TRIES;
  let value: unknown;
  for (let tries = 0; tries < most; tries++) {
    value =
      typeof recipe === 'function'
        ? follow(recipe as Recipe, request)
        : propose(job.faker, new Context(field, request, tries), tries);
    if (value !== undefined && is(value)) return value;
    job.made++;
  }
  const sample = sampleFor(request);
  if (sample !== undefined) return sample;
  const reason = safeParse(value).issues?.[0]?.message ?? 'Its rule gave no value.';
  return refuse(
    request,
    `none of ${most} values passed. ${reason} Give an override, or a rule with defineFakerType.`,
  );
}
