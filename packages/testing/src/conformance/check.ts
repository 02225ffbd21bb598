import { AssertionError } from 'node:assert';
import { inspect, isDeepStrictEqual } from 'node:util';
import { isPlainObject, type ParseResult, type PathKey, Schema } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import type { Layer, Trial, Verdict } from './layer.js';
import { inputOf, type Probe, probesFor } from './probes.js';
import { mockSamples } from './samples.js';

export interface ConformanceOptions {
  /** Good records, whose fields are varied one at a time. Without them some are mocked, which needs Faker. */
  readonly records?: readonly unknown[] | undefined;
  readonly seed?: number | string | undefined;
  /** More values to try in every field. */
  readonly values?: readonly unknown[] | undefined;
}

/** An input on which a layer and the core differ. */
export interface Disagreement {
  readonly layer: string;
  /** `error` means that the layer threw something other than a refusal. */
  readonly kind: 'verdict' | 'value' | 'error';
  /** The field that was varied, and what was put there. */
  readonly path: readonly PathKey[];
  readonly value: unknown;
  readonly input: unknown;
  readonly expected: ParseResult<unknown>;
  /** The layer's verdict, or what it threw. */
  readonly actual: unknown;
  readonly message: string;
}

export interface ConformanceReport {
  /** How many inputs each layer validated, by its name. */
  readonly checked: Readonly<Record<string, number>>;
  readonly disagreements: readonly Disagreement[];
}

const DISAGREEMENTS_IN_MESSAGE = 30;

const show = (value: unknown): string =>
  inspect(value, { breakLength: Infinity, compact: true, maxStringLength: 40, maxArrayLength: 5 });

/** Where two values first differ, put into words; `undefined` if they are the same. */
function difference(expected: unknown, actual: unknown, path: string[] = []): string | undefined {
  if (isDeepStrictEqual(expected, actual)) return undefined;
  const areAlike = Array.isArray(expected)
    ? Array.isArray(actual)
    : isPlainObject(expected) && isPlainObject(actual);
  if (!areAlike)
    return `gives ${show(actual)} ${path.length > 0 ? `at ${path.join('.')} ` : ''}for the core's ${show(expected)}`;
  const [ours, theirs] = [expected, actual].map((side) => new Map(Object.entries(side as object)));
  for (const key of new Set([...(ours?.keys() ?? []), ...(theirs?.keys() ?? [])])) {
    const found = difference(ours?.get(key), theirs?.get(key), [...path, key]);
    if (found) return found;
  }
  return undefined;
}

function compare(
  expected: ParseResult<unknown>,
  actual: Verdict,
  { ownKeys = [] }: Trial,
): [Disagreement['kind'], string] | undefined {
  if (expected.success !== actual.success) {
    return [
      'verdict',
      expected.success
        ? 'refuses what the core accepts'
        : `accepts what the core refuses (${expected.issues[0]?.message})`,
    ];
  }
  if (!expected.success || !('data' in actual)) return undefined;
  const comparable = (data: unknown): unknown =>
    isPlainObject(data)
      ? Object.fromEntries(Object.entries(data).filter(([key]) => !ownKeys.includes(key)))
      : data;
  const found = difference(comparable(expected.data), comparable(actual.data));
  return found === undefined ? undefined : ['value', found];
}

/** `undefined` if the layer passes the probe over, and `null` if it agrees. */
async function tryProbe(
  schema: Schema,
  layer: Layer,
  trial: Trial,
  probe: Probe,
): Promise<Disagreement | null | undefined> {
  const { path, value } = probe;
  if (trial.ownKeys?.includes(path[0] as string)) return undefined;
  const input = inputOf(probe);
  const expected = schema.safeParse(input, { convert: layer.convert });
  const disagree = (kind: Disagreement['kind'], fault: string, actual: unknown): Disagreement => {
    const message = `${path.join('.') || 'record'} = ${show(value)}: ${layer.name} ${fault}`;
    return { layer: layer.name, kind, path, value, input, expected, actual, message };
  };
  try {
    const actual = await trial.run(inputOf(probe), probe);
    if (actual === undefined) return undefined;
    const fault = compare(expected, actual, trial);
    return fault ? disagree(...fault, actual) : null;
  } catch (error) {
    return disagree('error', `throws ${String(error)}`, error);
  }
}

/**
 * Puts good, boundary and awkward values for each field through the layers, and reports where one differs from the
 * core in its verdict or its resulting record.
 *
 * @example
 * const { disagreements } = await checkConformance(Contact, [joiLayer(), formLayer()]);
 */
export async function checkConformance(
  given: Schema<unknown>,
  layers: readonly Layer[],
  options: ConformanceOptions = {},
): Promise<ConformanceReport> {
  checkOptionNames('checkConformance', options, ['records', 'seed', 'values']);
  const { records, seed = 1, values = [] } = options;
  if (!(given instanceof Schema) || !Array.isArray(layers) || layers.length === 0 || records?.length === 0) {
    throw new TypeError(
      'A conformance check needs a compiled schema, at least one layer, and at least one record if any are given.',
    );
  }
  const schema = given as Schema;
  const samples = records ? { records, related: {} } : await mockSamples(schema, seed);
  // A record that converting would tidy could not show which field a layer differs on.
  const tidy = samples.records.map(
    (record) => schema.safeParse(record, { convert: true }).data ?? schema.parse(record),
  );
  const probes = probesFor(schema, tidy, values);
  const checked = new Map<string, number>();
  const disagreements: Disagreement[] = [];
  for (const layer of layers as readonly Layer[]) {
    const trial = await layer.prepare(schema, samples.related);
    let count = checked.get(layer.name) ?? 0;
    try {
      for (const probe of probes) {
        const found = await tryProbe(schema, layer, trial, probe);
        if (found !== undefined) count++;
        if (found) disagreements.push(found);
      }
    } finally {
      await trial.close?.();
    }
    checked.set(layer.name, count);
  }
  return { checked: Object.fromEntries(checked), disagreements };
}

/** As `checkConformance`, but it throws if there is a disagreement, or if a layer was given no input at all. */
export async function assertConformance(
  schema: Schema<unknown>,
  layers: readonly Layer[],
  options?: ConformanceOptions,
): Promise<void> {
  const { checked, disagreements } = await checkConformance(schema, layers, options);
  const idle = Object.keys(checked).filter((name) => checked[name] === 0);
  const faults = [
    ...idle.map((name) => `${name} judged no input`),
    ...disagreements.map(({ message }) => message),
  ];
  if (faults.length === 0) return;
  const lines = faults.slice(0, DISAGREEMENTS_IN_MESSAGE);
  if (faults.length > lines.length) lines.push(`(and ${faults.length - lines.length} more)`);
  throw new AssertionError({ message: `The layers disagree on ${schema.label}:\n${lines.join('\n')}` });
}
