import type { ObjectField } from '../fields/field.js';
import { isObjectId, isRecordId } from '../fields/identity.js';
import { generateBody, generatePredicate } from '../generate/functions.js';
import { Problem } from '../issues/problem.js';
import type { Schema } from '../schema/schema.js';
import { cached, type DataRecord, getOwn, isRecord } from '../support/objects.js';
import { currencyFieldsOf } from './currency.js';
import { interpretBody } from './interpreter.js';
import type { Body, Mode, Predicate } from './mode.js';
import { isOrdinary, planObject, withheldProblem } from './object-plan.js';
import { attempt, REFUSED, type Run, type Step } from './run.js';
import { judgedStep } from './step.js';

/** The own properties of an instance, as a plain object. Anything that is no record is reported. */
export function plainRecord(value: unknown, schema: Schema, run: Run): DataRecord | undefined {
  if (isRecord(value) && !isObjectId(value)) return { ...value };
  return run.report(new Problem(schema.root, 'type', { expected: 'Object' }));
}

/** A page reports even a caught attempt to generate code as a violation of its policy, so only heavy use tries. */
const USES_BEFORE_GENERATING_IN_A_PAGE = 1000;

function preferGenerated<Parse extends Body>(
  { jit }: Mode,
  generate: () => Parse | undefined,
  interpret: () => Parse,
): Parse {
  if (!jit || typeof document === 'undefined') return (jit && generate()) || interpret();
  let parse = interpret();
  let uses = 0;
  return ((record, run, depth) => {
    if (++uses === USES_BEFORE_GENERATING_IN_A_PAGE) parse = generate() ?? parse;
    return parse(record, run, depth);
  }) as Parse;
}

function ownBody(schema: Schema, mode: Mode): Body {
  if (schema.judge) {
    const step = judgedStep(schema.judge, mode);
    // A judge does not know of the stored keys that a view refuses.
    const refused = schema.parts.withheld;
    return (record, run, depth) => {
      const key = isRecord(record) ? refused.find((name) => getOwn(record, name) !== undefined) : undefined;
      return key === undefined ? step(record, run, depth - 1) : run.report(withheldProblem(schema, key), key);
    };
  }
  const plan = planObject(schema, mode);
  const body = preferGenerated(
    mode,
    () => generateBody(plan),
    () => interpretBody(plan),
  );
  if (currencyFieldsOf(schema).length === 0) return body;
  return (record, run, depth) => {
    const { enclosing } = run;
    const data = body(record, run, depth);
    run.enclosing = enclosing;
    return data;
  };
}

/** The parser of a schema's fields, made on first use. */
export function bodyOf(schema: Schema, mode: Mode): Body {
  return cached(mode.bodies, schema, () => {
    const body = ownBody(schema, mode);
    if (schema.db.inheritance !== 'single') return body;
    return (record, run, depth) => {
      const kind = isRecord(record) ? schema.kindOf(record) : schema;
      return (kind === schema ? body : bodyOf(kind, mode))(record, run, depth);
    };
  });
}

/** The verdict of `bodyOf` alone. */
export function predicateOf(schema: Schema, mode: Mode): Predicate {
  return cached(mode.predicates, schema, () => {
    let body: Body | undefined;
    const byBody: Predicate = (record, run, depth) =>
      attempt((body ??= bodyOf(schema, mode)), record, run, depth) !== REFUSED;
    if (!isOrdinary(schema)) return byBody;
    return preferGenerated(
      mode,
      () => generatePredicate(planObject(schema, mode), byBody),
      () => byBody,
    );
  });
}

/** A nested schema's function is made when a record first needs it: the schema may not exist before, or be a cycle. */
export function lazily(
  create: typeof bodyOf,
  field: ObjectField,
  mode: Mode,
): { parse?: Body; create(): Body } {
  return {
    parse: undefined,
    create() {
      return (this.parse = create(field.isReference ? field.schema.referenced : field.schema, mode));
    },
  };
}

export function objectStep(field: ObjectField, mode: Mode): Step {
  const body = lazily(bodyOf, field, mode);
  return (value, run, depth, key) => {
    if ((value as object | null)?.constructor !== Object && (!isRecord(value) || isObjectId(value))) {
      if (field.isReference && isRecordId(value)) return value;
      const isBlank = value === '' && field.required === true;
      const expected = field.isReference ? 'reference' : 'Object';
      return run.report(
        isBlank ? new Problem(field, 'required') : new Problem(field, 'type', { expected }),
        key,
      );
    }
    if (!run.enter(field, depth, key)) return undefined;
    const start = run.issues.length;
    const data = (body.parse ?? body.create())(value, run, depth + 1);
    if (run.issues.length > start) run.leave(start, key);
    return data;
  };
}
