import { Schema as CoreSchema, DefinitionError, type PathKey, type ValueSchema } from 'omnischema';
import { writeDeclarations } from '../dts/dts.js';
import { notations } from '../support/named-schemas.js';
import { assignCalculated } from './calculate.js';
import type { OmniOf, Plan } from './infer.js';
import { nodesWithin, type PlanNode } from './node.js';
import { type Report, readings, readPlan } from './read-plan.js';
import { Translator } from './translate.js';

/** What is wrong with a sample. It is `valid` when the list is empty. */
export type TestResult = Report[] & { readonly valid: boolean };

export interface ShorthandOptions {
  /** The name of `omni`, which stores need. The default is the plan's `$id`, then its `@name`. */
  readonly name?: string;
  readonly [module: string]: unknown;
}

/** A function that may extend a schema. */
type Module<Target, Given> = (schema: Target, options: ShorthandOptions, plan: Given) => unknown;

const sharedModules = new Map<string, Module<Schema, Plan>>();

function checkModule(name: string, module: unknown): void {
  if (typeof module !== 'function') throw new DefinitionError(`Module ${name}: give a function.`);
}

const toPath = (root: string, keys: PathKey[]): string =>
  root +
  keys
    .map((key, index) => (typeof key === 'number' ? `[${key}]` : root || index > 0 ? `.${key}` : key))
    .join('');

/**
 * A schema written in shorthand. Everything is required unless marked.
 *
 * @example
 * new Schema({ name: 'string', age: '?number' }).test({ name: 'Ada' }).valid; // true
 */
export class Schema<const Given extends Plan = Plan> {
  declare readonly '~plan': Given;
  /** The plan's `$id`. */
  readonly id: string | undefined;
  /** The `@name` in the plan's `$meta`. */
  readonly name: string | undefined;
  /** The `@description` in the plan's `$meta`. */
  readonly description: string | undefined;
  /** The faults of the plan. A part that could not be read refuses every value. */
  readonly warnings: Report[];
  /** The OmniSchema schema, on which every plugin works. */
  readonly omni: OmniOf<Given>;
  readonly #plan: unknown;
  readonly #options: ShorthandOptions;
  readonly #node: PlanNode;
  readonly #whole = new Translator('test');
  readonly #partial = new Translator('partial');
  readonly #pulled = new Map<string, Schema>();

  constructor(plan: Given, options: ShorthandOptions = {}) {
    const reading = readPlan(plan);
    const { node } = reading;
    readings.set(this, reading);
    notations.add(this);
    this.#plan = plan;
    this.#options = options;
    this.#node = node;
    this.id = node.id;
    this.name = node.name;
    this.description = node.description;
    this.warnings = [...reading.warnings];
    this.omni = new Translator('parse').parser(node, options.name ?? node.id ?? node.name) as OmniOf<Given>;
    for (const module of sharedModules.values()) module(this as unknown as Schema, options, plan);
  }

  /** Adds a module to every schema that is made from now on, in the place of any other of that name. */
  static register(name: string, module: Module<Schema, Plan>): void {
    checkModule(name, module);
    sharedModules.set(name, module);
  }

  /** Checks a sample. With `partial`, any field may be missing, at every depth. */
  test(sample: unknown, rootPath = 'root', partial = false): TestResult {
    const { issues = [] } = (partial ? this.#partial : this.#whole).parser(this.#node).safeParse(sample);
    const reports = issues.map(({ path, message }) => ({ path: toPath(rootPath, path), message }));
    return Object.defineProperty(reports, 'valid', { value: reports.length === 0 }) as TestResult;
  }

  /** Assigns the calculated fields, at every depth, and returns the same sample. */
  calculate<Sample>(sample: Sample): Sample {
    const fits = (node: PlanNode, value: unknown): boolean => this.#whole.parser(node).is(value);
    assignCalculated(this.#node, sample, { root: sample, fits });
    return sample;
  }

  /** The schema of the part of the plan that has this `$id`, at any depth. */
  pull(id: string): Schema | undefined {
    if (id === this.id) return this as unknown as Schema;
    if (!this.#pulled.has(id)) {
      const node = nodesWithin(this.#node).find((candidate) => candidate.id === id);
      if (node) this.#pulled.set(id, new Schema(node.plan as Plan));
    }
    return this.#pulled.get(id);
  }

  /** TypeScript source that exports the type of a parsed sample under `name`. */
  dts(name?: string): string {
    const omni = this.omni as CoreSchema | ValueSchema;
    const ownName = omni instanceof CoreSchema ? omni.collectionName : (this.id ?? this.name);
    return writeDeclarations([[name ?? ownName ?? 'Schema', omni]]);
  }

  /** Adds a module: a function that is run at once, and may extend this schema. */
  register(name: string, module: Module<this, Given>): this {
    checkModule(name, module);
    module(this, this.#options, this.#plan as Given);
    return this;
  }
}
