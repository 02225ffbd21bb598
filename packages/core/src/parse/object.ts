import type { ObjectField } from '../fields/field.js';
import { isObjectId, isRecordId } from '../fields/identity.js';
import { Problem } from '../issues/problem.js';
import type { Schema } from '../schema/schema.js';
import { cached, isRecord } from '../support/objects.js';
import { interpretBody } from './interpreter.js';
import type { Body, Mode } from './mode.js';
import { planObject } from './object-plan.js';
import type { Step } from './run.js';
import { judgedStep } from './step.js';

function ownBody(schema: Schema, mode: Mode): Body {
  if (schema.judge)
    return (record, run, depth) => judgedStep(schema.judge as never, mode)(record, run, depth - 1);
  return interpretBody(planObject(schema, mode));
}

/** The parser of a schema's fields, made on first use. */
export function bodyOf(schema: Schema, mode: Mode): Body {
  return cached(mode.bodies, schema, () => {
    const body = ownBody(schema, mode);
    if (schema.db.inheritance !== 'single') return body;
    return (record, run, depth) => {
      const kind = schema.kindOf(record);
      return (kind === schema ? body : bodyOf(kind, mode))(record, run, depth);
    };
  });
}

export function objectStep(field: ObjectField, mode: Mode): Step {
  let body: Body | undefined;
  return (value, run, depth, key) => {
    if (!isRecord(value) || isObjectId(value)) {
      if (field.isReference && isRecordId(value)) return value;
      const isBlank = value === '' && field.required === true;
      const expected = field.isReference ? 'reference' : 'Object';
      return run.report(
        isBlank ? new Problem(field, 'required') : new Problem(field, 'type', { expected }),
        key,
      );
    }
    if (!run.enter(field, depth, key)) return undefined;
    body ??= bodyOf(field.isReference ? field.schema.referenced : field.schema, mode);
    const start = run.issues.length;
    const data = body(value, run, depth + 1);
    run.leave(start, key);
    return data;
  };
}
