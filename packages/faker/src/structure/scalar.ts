import { compileValue, type DataRecord, type Field, type ScalarField } from 'omnischema';
import type { FakerContext, Person } from '../scalars/rule.js';
import { proposerOf } from '../scalars/table.js';
import { layoutOf, personOf } from './layout.js';
import { inside, type Place, refuse } from './place.js';
import { make } from './value.js';

/** The `mock` prop, with which a type that cannot depend on Faker builds its values from those of other fields. */
type Recipe = (mockField: (field: Field) => unknown) => unknown;

const TRIES = 200;
/** A rule gives no hint of what it wants, so only luck can meet it. */
const TRIES_FOR_RULES = 3000;
const LONGEST_TEXT = 1_000_000;
const NOBODY = Object.freeze({});

/** One of the field's `examples`, or its default. A function is passed over, as it might not repeat under a seed. */
export function sampleFor({ field, job }: Place): unknown {
  const { examples, default: usual } = field;
  const samples: unknown[] = [...(Array.isArray(examples) ? examples : []), usual];
  const good = samples.filter(
    (sample) => sample !== undefined && typeof sample !== 'function' && compileValue(field).is(sample),
  );
  return good.length > 0 ? job.faker.helpers.arrayElement(good) : undefined;
}

/** A record with no names of its own, such as `contact` in `contact.email`, is about whom its holder is. */
function personAt({ owner, parent, field }: Place): Person {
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
  readonly #place: Place;

  constructor(field: ScalarField, place: Place, tries: number) {
    const { job, owner, attempt } = place;
    this.field = field;
    this.index = job.index;
    this.record = owner?.draft ?? NOBODY;
    this.attempt = attempt + tries;
    this.#place = place;
  }

  get person(): Person {
    return personAt(this.#place);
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
  // An imported format that no type stands for, such as ipv4, is known by its examples alone.
  const isFormatted =
    field.judge && field.format !== undefined && field.type.name === 'String' && place.attempt === 0;
  const example = isFormatted ? sampleFor(place) : undefined;
  if (example !== undefined) return example;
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
  const sample = sampleFor(place);
  if (sample !== undefined) return sample;
  const reason = safeParse(value).issues?.[0]?.message ?? 'Its rule gave no value.';
  return refuse(
    place,
    `none of ${most} values passed. ${reason} Give an override, or a rule with defineFakerType.`,
  );
}
