import { compileValue, type DataRecord, type Field, type ScalarField, type Schema } from 'omnischema';
import type { FakerContext, Person } from '../scalars/rule.js';
import { proposerOf } from '../scalars/table.js';
import { personOf } from './layout.js';
import { inside, type Place, refuse } from './place.js';
import { make } from './value.js';

/** The `mock` prop, with which a type that cannot depend on Faker builds its values from those of other fields. */
type Recipe = (mockField: (field: Field) => unknown) => unknown;

const TRIES = 200;
/** A rule gives no hint of what it wants, so only luck can meet it. */
const TRIES_FOR_RULES = 3000;
const LONGEST_TEXT = 1_000_000;
const NOBODY = Object.freeze({});

/** What the field itself offers, for when nothing made up will do. A function might not repeat under a seed. */
function samplesOf({ examples, default: usual }: ScalarField): unknown[] {
  const samples: unknown[] = [...(Array.isArray(examples) ? examples : []), usual];
  return samples.filter((sample) => sample !== undefined && typeof sample !== 'function');
}

class Context implements FakerContext {
  readonly field: ScalarField;
  readonly index: number;
  readonly record: DataRecord;
  readonly attempt: number;
  readonly #schema: Schema | undefined;

  constructor(field: ScalarField, { job, owner, attempt }: Place, tries: number) {
    this.field = field;
    this.index = job.index;
    this.record = owner?.draft ?? NOBODY;
    this.attempt = attempt + tries;
    this.#schema = owner?.schema;
  }

  get person(): Person {
    return this.#schema ? personOf(this.#schema, this.record, this.field.name) : NOBODY;
  }
}

function follow(recipe: Recipe, place: Place): unknown {
  return recipe((inner) => compileValue(inner).parse(make(inside(place, inner, undefined, place.room))));
}

export function makeScalar(field: ScalarField, place: Place): unknown {
  const { job } = place;
  const { validation, mock: recipe } = field;
  const { is, safeParse } = compileValue(field);
  if (typeof validation.min === 'number' && validation.min > LONGEST_TEXT && field.type.isA('String')) {
    refuse(place, `a mock text has at most ${LONGEST_TEXT} characters.`);
  }
  const propose = proposerOf(field);
  const most = validation.rules.length > 0 && !place.isLoose ? TRIES_FOR_RULES : TRIES;
  let value: unknown;
  for (let tries = 0; tries < most; tries++) {
    value =
      typeof recipe === 'function'
        ? follow(recipe as Recipe, place)
        : propose(job.faker, new Context(field, place, tries), tries);
    if (value !== undefined && is(value)) return value;
    job.made++;
  }
  const samples = samplesOf(field).filter((sample) => is(sample));
  if (samples.length > 0) return job.faker.helpers.arrayElement(samples);
  const reason = safeParse(value).issues?.[0]?.message ?? 'Its rule gave no value.';
  return refuse(
    place,
    `none of ${most} values passed. ${reason} Give an override, or a rule with defineFakerType.`,
  );
}
