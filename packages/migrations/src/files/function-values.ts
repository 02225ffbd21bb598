// A snapshot holds no functions. So it names the fields whose values come from one, and a transform must give them.
import { type DataRecord, type Field, getOwn, isPlainObject, type Schemas } from 'omnischema';
import { isStored, storedFieldsWithin } from 'omnischema/fields';
import { planTables, type Table, tableSchemaOf } from 'omnischema/store';
import { planChanges } from '../planner/plan.js';
import type { FieldChange } from '../planner/record-change.js';
import type { Renames } from '../planner/renames.js';
import type { Transforms } from '../planner/transforms.js';
import { type FieldNames, namesFor, type Snapshot } from './snapshot.js';

const comesFromFunction = (field: Field): boolean =>
  field.calculate !== undefined || typeof field.default === 'function';

function gainsFunction({ before, after }: FieldChange): boolean {
  if (!before) return comesFromFunction(after);
  const known = storedFieldsWithin(before).map(({ name }) => name);
  return storedFieldsWithin(after).some(
    (part) => part !== after && comesFromFunction(part) && !known.includes(part.name),
  );
}

export function fieldsNeedingValues(
  before: readonly Table[],
  schemas: Schemas,
  renames: Renames,
): FieldNames {
  const changes = planChanges(before, planTables(schemas), renames).kept.flatMap(({ records }) => [
    ...records.values(),
  ]);
  const entries = changes.map(({ after, fields }) => {
    // A subtype's records pass through its parent's transform.
    const parent = tableSchemaOf(after) === after ? undefined : after.parentSchema;
    const names = fields.filter(gainsFunction).map((field) => field.after.name);
    return [after.collectionName as string, names.filter((name) => !parent?.getField(name))] as const;
  });
  return Object.fromEntries(entries.filter(([, names]) => names.length > 0));
}

export function calculatedFields(schemas: Schemas): FieldNames {
  const entries = planTables(schemas)
    .flatMap(({ kinds }) => kinds)
    .map(({ collectionName, fields }) => {
      const names = fields.filter((field) => field.calculate && isStored(field)).map(({ name }) => name);
      return [collectionName as string, names] as const;
    });
  return Object.fromEntries(entries.filter(([, names]) => names.length > 0));
}

/** Without this, a calculated field would silently stay empty, or keep what was calculated from the old values. */
export function demandingValues({ needsValues, calculated }: Snapshot, transforms: Transforms): Transforms {
  const schemas = [
    ...Object.keys(needsValues),
    ...Object.keys(calculated ?? {}).filter((name) => getOwn(transforms, name)),
  ];
  const demands = schemas.map((schema) => {
    const given = getOwn(transforms, schema) as ((old: DataRecord) => unknown) | undefined;
    const demand = (old: DataRecord): unknown => {
      const values = given?.(old) ?? {};
      if (!isPlainObject(values)) return values;
      const isMissing = (name: string): boolean => !Object.hasOwn(values, name);
      const empty = namesFor(needsValues, schema).find(isMissing);
      if (empty)
        throw new Error(
          `"${empty}" comes from a function, which the file does not hold. Return its value, or undefined.`,
        );
      const givesOthers = Object.keys(values).some((name) => !namesFor(needsValues, schema).includes(name));
      const stale = givesOthers && namesFor(calculated, schema).find(isMissing);
      if (stale)
        throw new Error(
          `"${stale}" is calculated by a function, which the file does not hold. Return its new value, or the old one if that stands.`,
        );
      return values;
    };
    return [schema, demand] as const;
  });
  return { ...transforms, ...Object.fromEntries(demands) };
}
