import { type Field, internalsOf, type ObjectField } from '../fields/field.js';
import { bodyOf, lazily, predicateOf } from '../parse/object.js';
import { isOrdinary, planObject } from '../parse/object-plan.js';
import { cached } from '../support/objects.js';
import { type Code, js } from './code.js';
import { depthAt, type Place } from './place.js';
import { emitRecord } from './record.js';
import { emitPlacing, isUnrolled } from './values.js';

/** How many keys parsing a field in place takes. Infinity if that would call users' functions, or never end. */
function inlineSize(field: Field): number {
  if (!isUnrolled(field) || typeof field.default === 'function') return Infinity;
  if (field.kind !== 'object') return field.kind === 'list' ? inlineSize(field.item) : 1;
  if (internalsOf(field).isLazy || field.isReference || !isOrdinary(field.schema)) return Infinity;
  return cached(sizes, field.schema, () =>
    field.schema.fields.reduce((size, inner) => size + inlineSize(inner), 1),
  );
}

const sizes = new WeakMap<object, number>();

function emitCallOf(create: typeof bodyOf, field: ObjectField, { scope, mode, value, level }: Place): Code {
  const nested = scope.bind('nested', lazily(create, field, mode));
  return js`(${nested}.parse ?? ${nested}.create())(${value}, run, ${depthAt(level + 1)})`;
}

/** Statements for a nested plain record. A small one is accepted in place, and its function only finds faults. */
export function emitNested(field: ObjectField, place: Place): Code {
  const { scope, mode, value, level, giveUp } = place;
  const inPlace = (exit: Code): Code =>
    emitRecord(planObject(field.schema, mode), { ...place, level: level + 1, giveUp: exit });
  // Room for a record was taken when the one around it was accepted in place.
  if (giveUp && !mode.verdictOnly) return inPlace(giveUp);
  const size = inlineSize(field);
  const fits = size <= scope.room;
  if (fits) scope.room -= size;
  if (giveUp) return fits ? inPlace(giveUp) : js`if (!${emitCallOf(predicateOf, field, place)}) ${giveUp}`;

  const call = js`if (!run.isFull) {\n${emitPlacing(js`${value} = ${emitCallOf(bodyOf, field, place)};`, place)}\n}`;
  if (!fits || mode.verdictOnly) return call;
  return js`accepted${level}: {\nquickly${level}: {\n${inPlace(js`break quickly${level};`)}\nbreak accepted${level};\n}\n${call}\n}`;
}
