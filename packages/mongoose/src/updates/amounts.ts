// An amount with `currency: { field }` has the decimals of its currency. An update that is not tried on the whole
// record must therefore name that currency, in its filter or among its changes.
import mapKeys from 'lodash/mapKeys.js';
import { type DataRecord, type Field, getOwn, resolveCurrency, type Schema } from 'omnischema';
import { createValueMapper, isEmbedded, isStored, memoize } from 'omnischema/fields';
import { followsCurrency, heldFields, isUnresolved } from '../values/fields.js';
import { documentPath } from '../values/names.js';
import { operandField } from './numbers.js';
import { changesOf, type UpdatePlan } from './plan.js';
import { locate, type Step } from './target.js';

/** The operators that bring values. `$mul` takes only whole factors, which add no decimals. */
const ADDS_DECIMALS = /^\$(?:set|setOnInsert|min|max|inc|push|addToSet)$/;

/** A field that names the currency of some amounts, and the record that has it. */
interface Currency {
  readonly field: Field;
  readonly path: string;
  /** The paths of that record's fields that hold such amounts. */
  readonly amountPaths: readonly string[];
}

const currencyNameOf = (field: Field): string | undefined =>
  field.kind === 'scalar' && field.validation.scale === undefined ? field.currencyField : undefined;

/** The walk also stops at a record with a currency of its own, whose parsing has checked its amounts. */
const amountsIn = memoize((currency: Field) =>
  createValueMapper(
    (field) =>
      currencyNameOf(field) === currency.name ||
      (isEmbedded(field) && field.schema.getField(currency.name) !== undefined),
  ),
);

const scaleIn = (amount: Field, { name }: Field, code: unknown): number =>
  resolveCurrency(amount, [{ [name]: code }]).validation.scale as number;

/** The currencies of the records that enclose the end of a path. The nearest of each name counts. */
function currenciesAround(kind: Schema, steps: readonly Step[]): Currency[] {
  const records = steps
    .slice(0, -1)
    .flatMap(({ field, path }) => (isEmbedded(field) ? [[field.schema, `${path}.`] as const] : []));
  const byName = new Map<string, Currency>();
  for (const [schema, prefix] of [[kind, ''] as const, ...records]) {
    const pathOf = ({ name }: Field): string => documentPath(kind, prefix + name);
    for (const [field, holders] of holdersByCurrency(schema))
      byName.set(field.name, { field, path: pathOf(field), amountPaths: holders.map(pathOf) });
  }
  return [...byName.values()];
}

const holdersByCurrency = memoize(({ fields }: Schema) =>
  fields.flatMap((currency) => {
    const holders = fields.filter(
      (field) =>
        isStored(field) && heldFields(field).some((inner) => currencyNameOf(inner) === currency.name),
    );
    return holders.length > 0 ? [[currency, holders] as const] : [];
  }),
);

/** The value with its amounts as the currency has them. Without a currency, only whole amounts are safe. */
function inCurrency(
  plan: UpdatePlan,
  step: Step,
  value: unknown,
  { field }: Currency,
  code: unknown,
): unknown {
  return amountsIn(field).map(step.field, value, (amount, amountField, path) => {
    if (amountField.kind !== 'scalar' || typeof amount !== 'number' || Number.isInteger(amount))
      return amount;
    const place = { ...step, field: amountField, path: [step.path, ...path].join('.') };
    if (typeof code === 'string') {
      const resolved = resolveCurrency(amountField, [{ [field.name]: code }]);
      return plan.parse({ ...place, field: operandField(resolved, '$inc') }, amount)?.data ?? amount;
    }
    const message = `The decimals of ${amountField.label} depend on ${field.label}, which this update does not read. Name it in the filter, or set it too.`;
    plan.refuse(place, 'rule', { message });
    return amount;
  });
}

/** The amounts that stay fit a new currency only if the old one had no more decimals. */
function checkNewCurrency(
  plan: UpdatePlan,
  kind: Schema,
  step: Step,
  currency: Currency,
  old: unknown,
): void {
  const { field, path, amountPaths } = currency;
  const { $set = {}, $unset = {} } = plan.operators;
  const amount = heldFields(kind.root).find((inner) => currencyNameOf(inner) === field.name) as Field;
  const isRoomy = scaleIn(amount, field, getOwn($set, path)) >= scaleIn(amount, field, old);
  if (isRoomy || amountPaths.every((each) => each in $set || each in $unset)) return;
  const message = `The stored amounts may have more decimals than the new ${field.label} allows, and this update does not read them. Set them too, or use save().`;
  plan.refuse(step, 'rule', { message });
}

/** @param equalities What the update's filter says of the records that it reaches. */
export function checkAmounts(kind: Schema, plan: UpdatePlan, equalities: DataRecord): void {
  if (!followsCurrency(kind.root)) return;
  const stored = mapKeys(equalities, (_, key) => documentPath(kind, key));
  const { $set, $setOnInsert } = plan.operators;
  for (const { operator, key, given } of changesOf(plan.operators)) {
    const { steps, rest } = locate(kind, key);
    const step = steps.at(-1);
    if (!step || rest.length > 0 || isUnresolved(step.field) || !ADDS_DECIMALS.test(operator)) continue;
    const codes = { ...stored, ...(operator === '$setOnInsert' && $setOnInsert), ...$set };
    const isAddition = operator === '$push' || operator === '$addToSet';
    let value = isAddition ? (given as DataRecord).$each : given;
    for (const currency of currenciesAround(kind, steps)) {
      if (currency.path !== key)
        value = inCurrency(plan, step, value, currency, getOwn(codes, currency.path));
      else if (operator === '$set') checkNewCurrency(plan, kind, step, currency, getOwn(stored, key));
    }
    if (value !== undefined)
      plan.write(operator, key, isAddition ? { ...(given as object), $each: value } : value);
  }
}
