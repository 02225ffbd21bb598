import { compileCondition } from '../conditions/evaluate.js';
import { isStoredAsText } from '../conditions/stored-form.js';
import type { PlainCondition } from '../conditions/tree.js';
import { codecOf } from '../fields/codecs.js';
import { type Field, isEager } from '../fields/field.js';
import type { RecordCheck, RecordRule, RuleResult } from '../fields/spec.js';
import { fieldsWithin } from '../fields/tree.js';
import { interpreter } from '../interpret/interpreter.js';
import { refuseDefinition } from '../issues/errors.js';
import type { Schema } from '../schema/schema.js';
import { type Call, call } from '../support/call.js';
import { once } from '../support/objects.js';
import { conditionCheck, type Encoder } from './check.js';
import { asksForPresence, fieldAtEnd, leavesOf, pathsOf } from './paths.js';
import { skippingAbsentFields } from './skipping.js';

/** A rule as it is serialised. Its condition must hold, and has the skipping of missing values in it. */
export interface RuleData {
  readonly condition: PlainCondition;
  readonly path: readonly string[];
  readonly message: string | undefined;
}

/** A rule before it has a schema. */
export interface RuleSource extends Omit<RuleData, 'condition'> {
  /** The fields of the record itself that it names. */
  readonly names: readonly string[];
  readonly read: (schema: Schema) => PlainCondition;
}

/** As `toStoredForm` does for one value, but with the program's own function, which a generated module can import. */
function encoderOf(field: Field): Encoder[1] | undefined {
  if (isStoredAsText(field)) return field.definition.toText ?? String;
  // oxlint-disable-next-line typescript/unbound-method -- a codec's functions use no `this`
  return codecOf(field, 'stored')?.encode;
}

function encodersOf(condition: PlainCondition, { root }: Schema): Encoder[] {
  const encoders = new Map<string, Encoder>();
  for (const [leaf, start] of leavesOf(condition)) {
    for (const path of asksForPresence(leaf) ? [] : pathsOf(leaf)) {
      const keys = [...start, ...path.keys];
      const encode = encoderOf(fieldAtEnd(root, { keys }));
      if (encode) encoders.set(JSON.stringify(keys), [keys, encode]);
    }
  }
  return [...encoders.values()];
}

/** What `rule` returns. A schema holds a copy that is bound to it, and so does each of its children and views. */
export class DataRule {
  readonly #source: RuleSource;
  readonly #schema: (() => Schema) | undefined;
  /** The same rule in the parent, or in the schema of which this one's is a view. */
  readonly #original: DataRule | undefined;

  constructor(source: RuleSource, schema?: () => Schema, original?: DataRule) {
    this.#source = source;
    this.#schema = schema;
    this.#original = original;
  }

  /** Those that must have passed before it runs: the fields that it names, and those that their `when` names. */
  get fields(): readonly string[] {
    const schema = this.#schema?.();
    const names = new Set(this.#source.names.filter((name) => !this.#original || schema?.getField(name)));
    for (const name of names) names.add(schema?.getField(name)?.when?.field ?? name);
    return [...names];
  }

  readonly check: RecordCheck = (record) => this.#linked()(record);

  boundTo(schema: () => Schema): DataRule {
    return new DataRule(this.#source, schema, this.#schema && this);
  }

  /** Refuses a bad rule now, unless it names a schema that may not exist yet. */
  verify(): void {
    const fields = this.fields.flatMap((name) => this.#bound.getField(name) ?? []);
    if (fields.every((field) => fieldsWithin(field, isEager).every(isEager))) this.data();
  }

  readonly data: () => RuleData = once(() => {
    const schema = this.#bound;
    const { names, read, path, message } = this.#source;
    // A child that declares a field anew may have given it another type.
    const isRedeclared = !schema.whole && names.some((name) => schema.parts.ownNames.includes(name));
    const whole = this.#original && !isRedeclared ? this.#original.data().condition : read(schema);
    const isShown = schema.getField(path[0] ?? '') !== undefined;
    return { condition: skippingAbsentFields(whole, schema.root), path: isShown ? path : [], message };
  });

  plan(): Call<RecordCheck> {
    const { condition, path, message } = this.data();
    const failure = { path: path.join('.'), message } as RuleResult;
    return call(conditionCheck, condition as never, failure, encodersOf(condition, this.#bound) as never);
  }

  readonly #linked = once(() => interpreter.link<RecordCheck>(this.plan()));

  get #bound(): Schema {
    return this.#schema?.() ?? refuseDefinition('rule', 'it works only among the "rules" of a schema.');
  }
}

/** True for a rule that `rule` made, as against a function or `{ fields, check }`. */
export function isDataRule(rule: RecordRule): boolean {
  return rule instanceof DataRule;
}

/** The rule that `data` was serialised from. */
export function restoreRule({ condition, path, message }: RuleData): DataRule {
  const leaves = leavesOf(condition).filter(([, start]) => start.length === 0);
  const names = leaves.flatMap(([leaf]) => pathsOf(leaf).flatMap(({ keys }) => keys.slice(0, 1)));
  const unknown = leavesOf(condition).find(([leaf]) => typeof compileCondition(leaf) !== 'function');
  if (unknown) throw new TypeError(`a rule has the unknown operator "${unknown[0].operator}"`);
  return new DataRule({ names, path: [...path], message, read: () => condition });
}
