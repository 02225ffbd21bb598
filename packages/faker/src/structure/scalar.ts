import { compileValue, type Field, type ScalarField } from 'omnischema';
import type { FakerContext } from '../scalars/rule.js';
import { propose } from '../scalars/table.js';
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

export function makeScalar(field: ScalarField, place: Place): unknown {
  const { job, owner } = place;
  const { is, safeParse } = compileValue(field);
  if (field.type.jsType === 'String' && Number(field.validation.min) > LONGEST_TEXT) {
    refuse(place, `a mock text has at most ${LONGEST_TEXT} characters.`);
  }
  const record = owner?.draft ?? NOBODY;
  const person = owner ? personOf(owner.schema, owner.draft, field.name) : NOBODY;
  const most = field.validation.rules.length > 0 && !place.isLoose ? TRIES_FOR_RULES : TRIES;
  const recipe = typeof field.mock === 'function' ? (field.mock as Recipe) : undefined;
  const mockField = (inner: Field): unknown =>
    compileValue(inner).parse(make(inside(place, inner, undefined, place.room)));
  let value: unknown;
  for (let tries = 0; tries < most; tries++) {
    const context: FakerContext = { field, index: job.index, record, person, attempt: place.attempt + tries };
    value = recipe ? recipe(mockField) : propose(job.faker, context, tries);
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
