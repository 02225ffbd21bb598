import { planScalar } from './scalar.js';
import { judgeStep } from '../runtime/judge.js';
import {
  changeStep,
  convertStep,
  exemptStep,
  isStoredHash,
  jsonDecoder,
  lowercased,
  transformStep,
  trimmed,
  uppercased,
} from '../runtime/wrappers.js';
import { planAbsent, planMissing } from './presence.js';
import { planNested } from './record.js';
import { deriveField, type Field, NO_VALIDATION, type ScalarField } from '../fields/field.js';
import { isSecret } from '../fields/traits.js';
import { nullStep, presenceStep } from '../runtime/presence.js';
import { rulesStep } from '../runtime/rules.js';
import { scalarStep } from '../runtime/scalar.js';
import { argsOf, call } from '../support/call.js';
import { cached } from '../support/objects.js';
import { planList, planMap, planTuple, planUnion } from './containers.js';
import { planConverter } from './conversion.js';
import { building, changeMode, type Mode, type Plan, strictly } from './mode.js';

const PLANNERS: { [Kind in Field['kind']]: (field: Field & { kind: Kind }, mode: Mode) => Plan } = {
  scalar: planScalar,
  object: planNested,
  list: planList,
  tuple: planTuple,
  map: planMap,
  union: planUnion,
};

function planChecks(field: Field, outerMode: Mode): Plan {
  const { rules } = field.validation;
  const mode = rules.length > 0 ? building(outerMode) : outerMode;
  const plan = field.judge
    ? call(judgeStep, field.judge, mode.builds)
    : PLANNERS[field.kind](field as never, mode);
  return rules.length > 0 ? call(rulesStep, field, plan, rules) : plan;
}

/** Takes any value of the field's JavaScript type, whatever its checks say. */
function planLoose(field: Field, mode: Mode): Plan {
  const typeGate = field.kind === 'scalar' && !field.judge && field.definition.behaviour.gates[0]?.(field);
  if (typeGate) return call(scalarStep, { gates: [typeGate], bounds: [], limits: [] });
  const validation = { ...NO_VALIDATION, message: field.validation.message };
  return planChecks(deriveField(field, { validation, required: 'present' }), building(mode));
}

/** The changes come before the checks, so the last to be made is wrapped around them first. */
function planChanges(field: Field, mode: Mode): Plan {
  const { trim, lowercase, uppercase, transform } = field;
  const codec = (field as ScalarField).codecs?.json;
  let plan =
    typeof transform === 'function'
      ? call(
          transformStep,
          planLoose(field, mode),
          transform,
          planField(field, changeMode(mode, { convert: false, transforms: false })),
        )
      : planChecks(field, mode);
  if (lowercase === true) plan = call(changeStep, lowercased, plan);
  if (uppercase === true) plan = call(changeStep, uppercased, plan);
  if (trim === true) plan = call(changeStep, trimmed, plan);
  return codec ? call(changeStep, call(jsonDecoder, codec), plan) : plan;
}

/** Parses a value that is known to be there. */
function planPresent(field: Field, mode: Mode): Plan {
  const plan = mode.transforms ? planChanges(field, mode) : planChecks(field, mode);
  return isSecret(field) ? call(exemptStep, isStoredHash, plan) : plan;
}

function planStrict(field: Field, mode: Mode): Plan {
  const { judge, presence } = field;
  const present = planPresent(field, mode);
  const absent = planAbsent(field, () => (mode.convert ? planPresent(field, strictly(mode)) : present));
  // A judge decides about null too, unless a view has given null a meaning.
  const judgesNull = judge && presence !== 'patch' && presence !== 'partial';
  const missing = judgesNull ? call(nullStep, present, absent) : planMissing(field, absent);
  const [scalar] = argsOf(present, scalarStep) ?? [];
  return scalar ? call(scalarStep, { ...scalar, missing }) : call(presenceStep, missing, present);
}

/** Parses whatever is given for a field, no value included. */
export function planField(field: Field, mode: Mode): Plan {
  return cached(mode.fields, field, () => {
    const strict = planStrict(field, mode);
    // In a patch, blanking a value clears it, whereas leaving it out keeps it.
    return mode.convert
      ? call(convertStep, planConverter(field), strict, field.presence === 'patch' ? null : undefined)
      : strict;
  });
}
