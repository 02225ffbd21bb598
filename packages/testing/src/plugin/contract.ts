import assert from 'node:assert/strict';
import { createRegistry, type DataType, Schema } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import { assertConformance } from '../conformance/check.js';
import type { Layer, Verdict } from '../conformance/layer.js';
import { CASES, type Case } from './cases.js';
import { checkOutline, type Outline } from './outline.js';

/** How the suite reaches a plugin. It needs at least one of `accepts`, `parse`, `produce` and `outline`. */
export interface PluginHarness<Converted> {
  /** The test runner's own, such as those of Vitest or `node:test`. The default is the global ones. */
  readonly describe?: ((name: string, body: () => void) => unknown) | undefined;
  readonly test?: ((name: string, body: () => Promise<void>) => unknown) | undefined;
  /** The plugin's main function. */
  readonly convert: (schema: Schema) => Converted;
  /** For a plugin that validates records: its result, which must be the core's. */
  readonly accepts?: ((converted: Converted, input: unknown) => boolean | Promise<boolean>) | undefined;
  /** Instead of `accepts`: whether it succeeds and the record it gives, which must both be the core's. */
  readonly parse?: ((converted: Converted, input: unknown) => Verdict | Promise<Verdict>) | undefined;
  /** It reads typed text, as the core does with `convert: true`. */
  readonly readsText?: boolean | undefined;
  /** For a plugin that makes records: one of them, which the core must accept. */
  readonly produce?: ((converted: Converted) => unknown) | undefined;
  /** The structure that the plugin's own library finds in the result, which must be the schema's. */
  readonly outline?: ((converted: Converted) => Outline) | undefined;
  /** Gives a string type a rule in the plugin's table, under which its only value is `text`. */
  readonly restrict?: ((type: DataType, text: string) => void) | undefined;
}

const HARNESS_KEYS = [
  'describe',
  'test',
  'convert',
  'accepts',
  'parse',
  'readsText',
  'produce',
  'outline',
  'restrict',
];

type Runner = Required<Pick<PluginHarness<unknown>, 'describe' | 'test'>>;

function layerOf<Converted>(name: string, harness: PluginHarness<Converted>): Layer | undefined {
  const { convert, accepts, parse, readsText } = harness;
  if (!parse && !accepts) return undefined;
  return {
    name,
    convert: readsText,
    prepare(schema) {
      const converted = convert(schema);
      return {
        run: async (input) =>
          parse ? parse(converted, input) : { success: !!(await accepts?.(converted, input)) },
      };
    },
  };
}

async function checkCase<Converted>(
  name: string,
  harness: PluginHarness<Converted>,
  create: Case,
  registry = createRegistry(),
): Promise<void> {
  const [schema, ...records] = create(registry);
  const layer = layerOf(name, harness);
  const converted = harness.convert(schema as Schema);
  // A plugin that only makes records has no converted form: its work is done in `produce`.
  if (layer ?? harness.outline) {
    assert.ok(
      !(converted instanceof Schema),
      '`convert` gave back an OmniSchema schema, so the suite would compare the core with itself.',
    );
  }
  if (harness.outline) checkOutline(schema as Schema, harness.outline(converted));
  if (layer) await assertConformance(schema, [layer], { records });
  if (harness.produce) schema.parse(await harness.produce(converted));
}

/** A plugin that remembers its results by name would answer with the first schema's. */
async function checkRecompiling<Converted>(name: string, harness: PluginHarness<Converted>): Promise<void> {
  const registry = createRegistry();
  const withField =
    (type: 'Integer' | 'Email', value: unknown): Case =>
    ({ compile }) => [compile({ value: { type, required: true } }, 'Sample'), { value }];
  await checkCase(name, harness, withField('Integer', 1), registry);
  await checkCase(name, harness, withField('Email', 'ada@example.com'), registry);
}

async function checkOwnRule<Converted>({
  convert,
  accepts,
  parse,
  produce,
  restrict,
}: PluginHarness<Converted>): Promise<void> {
  assert.ok(
    parse ?? accepts ?? produce,
    '`restrict` needs `accepts`, `parse` or `produce` to show its effect.',
  );
  const { compile, defineDataType, defineStringType } = createRegistry();
  const Motto = defineStringType('Motto');
  restrict?.(Motto, 'onward');
  const converted = convert(
    compile({ motto: defineDataType('FamilyMotto', {}, Motto), plain: 'String' }, 'Sample') as Schema,
  );
  const passes = async (input: object): Promise<boolean | undefined> =>
    parse ? (await parse(converted, input)).success : accepts?.(converted, input);
  if (parse ?? accepts) {
    assert.equal(await passes({ motto: 'backward' }), false, 'The rule must reach the derived type.');
    assert.equal(
      await passes({ motto: 'onward', plain: 'any' }),
      true,
      'The rule must leave the base type alone.',
    );
  }
  if (produce) {
    const { motto, plain } = (await produce(converted)) as Record<string, unknown>;
    assert.equal(motto, 'onward', 'The rule must reach the derived type.');
    assert.notEqual(plain, 'onward', 'The rule must leave the base type alone.');
  }
}

/**
 * Declares the tests that a plugin passes: every type, derived types, checks, shapes, cycles and rules of its own.
 *
 * @example
 * describePluginContract('Joi', {
 *   describe,
 *   test,
 *   convert: toJoi,
 *   accepts: (converted, input) => converted.validate(input, { convert: false }).error === undefined,
 * });
 */
export function describePluginContract<Converted>(name: string, harness: PluginHarness<Converted>): void {
  checkOptionNames('describePluginContract', harness, HARNESS_KEYS);
  const globals = globalThis as Partial<Runner>;
  const { describe = globals.describe, test = globals.test } = harness;
  if (!describe || !test)
    throw new TypeError("Give the plugin suite your test runner's `describe` and `test`.");
  if (!(harness.accepts ?? harness.parse ?? harness.produce ?? harness.outline)) {
    throw new TypeError(
      'Give the plugin suite `accepts`, `parse`, `produce` or `outline`, or it has nothing to judge by.',
    );
  }
  for (const [topic, cases] of Object.entries(CASES)) {
    describe(`${name} plugin: ${topic}`, () => {
      for (const [title, create] of Object.entries(cases))
        test(title, () => checkCase(name, harness, create));
    });
  }
  describe(`${name} plugin: the seam`, () => {
    test('a name that is compiled again', () => checkRecompiling(name, harness));
    if (harness.restrict) test("a user's rule for a type", () => checkOwnRule(harness));
  });
}
