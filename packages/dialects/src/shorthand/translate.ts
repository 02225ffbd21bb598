import {
  compileValue,
  type Field,
  type FieldDefinition,
  type Schema,
  type ValueRule,
  type ValueSchema,
} from 'omnischema';
import { cached } from 'omnischema/fields';
import { compileField, type MockField, ownRegistry, SetType } from '../support/native-types.js';
import type { Calculator, PlanNode, Predicate, RecordNode } from './node.js';

/** `parse` fills in calculated fields. `test` leaves them alone, and `partial` also lets any field be missing. */
export type Purpose = 'parse' | 'test' | 'partial';

const UNION_KEYS = { anyof: 'anyOf', oneof: 'oneOf', allof: 'allOf' } as const;

/** A predicate may answer with any truthy value. A message or a promise is for the core to deal with. */
function toRule(predicate: Predicate): ValueRule {
  return (value) => {
    const result = predicate(value);
    return typeof result === 'string' || result instanceof Promise ? (result as string) : Boolean(result);
  };
}

function setField(contents: Field, name: string, required: boolean): FieldDefinition {
  const container = compileValue(compileField(name, { type: SetType, required }));
  return {
    type: SetType,
    contents,
    mock: (mockField: MockField) => new Set(mockField(contents) as unknown[]),
    judge(input, options) {
      const set = container.safeParse(input, options);
      if (!(set.data instanceof Set)) return set;
      const items = compileValue(contents).safeParse([...set.data], options);
      return items.success ? { success: true, data: new Set(items.data as unknown[]) } : items;
    },
  };
}

/** Turns the nodes of a plan into core schemas, which then do all the validating. */
export class Translator {
  readonly #purpose: Purpose;
  readonly #records = new Map<RecordNode, Schema>();
  readonly #parsers = new Map<PlanNode, Schema | ValueSchema>();

  constructor(purpose: Purpose) {
    this.#purpose = purpose;
  }

  /** The schema of a whole value, which takes `name` if it is a record. */
  parser(node: PlanNode, name?: string): Schema | ValueSchema {
    // A core `Schema` always needs a record, so an optional one is tested through a `ValueSchema`.
    const isSchema = node.kind === 'record' && (node.required || this.#purpose === 'parse');
    return cached(this.#parsers, node, () =>
      isSchema ? this.#record(node, name) : ownRegistry.compileValue(this.#field(node, '')),
    );
  }

  #record(node: RecordNode, name?: string): Schema {
    const fields = [...node.fields].map(([key, member]) => [key, this.#field(member, key)]);
    const schema = ownRegistry.compile(Object.fromEntries(fields) as Record<string, FieldDefinition>, {
      name,
      label: node.name,
      description: node.description,
      anyNames: true,
      rules: node.rules.map(toRule),
      patternFields: node.patterns.map(({ pattern, node }) => ({ pattern, field: this.#field(node, '') })),
    });
    return this.#purpose === 'partial' ? schema.partial() : schema;
  }

  #field(node: PlanNode, name: string): FieldDefinition {
    const definition = this.#typeOf(node, name);
    const rules = node.kind === 'record' || node.kind === 'fault' ? [] : node.rules.map(toRule);
    return {
      ...definition,
      label: node.name,
      description: node.description,
      required: node.required && 'present',
      ...(rules.length > 0 && { validation: { rules } }),
      // In this notation an absent array is absent, not empty.
      ...(node.kind === 'list' && !node.required && { presence: 'partial' }),
    };
  }

  /** An item cannot be left out, so an optional one holds `null` or `undefined`. */
  #item(node: PlanNode, name: string): FieldDefinition {
    return { ...this.#field(node, name), ...(!node.required && { nullable: true, presence: 'partial' }) };
  }

  #typeOf(node: PlanNode, name: string): FieldDefinition {
    switch (node.kind) {
      case 'type':
        return node.field;
      case 'enum':
        return { enum: node.values };
      case 'record':
        return { type: cached(this.#records, node, () => this.#record(node)) };
      case 'list':
        return { type: [this.#item(node.item, name)] };
      case 'tuple':
        return this.#tuple(node.members, name);
      case 'set':
        return setField(compileField(name, this.#field(node.contents, name)), name, node.required);
      case 'union':
        return { [UNION_KEYS[node.condition]]: node.members.map((member) => this.#field(member, name)) };
      case 'calculated':
        return this.#calculated(node.calculate);
      case 'fault':
        // To accept anything here would turn a slip in the plan into a check that silently never runs.
        return { type: 'Any', validation: { rules: () => `The plan is faulty here. ${node.fault}` } };
    }
  }

  /** Optional members at the end may be left off, which makes one tuple for each length. */
  #tuple(nodes: readonly PlanNode[], name: string): FieldDefinition {
    const members = nodes.map((node) => this.#item(node, name));
    const shortest = nodes.findLastIndex(({ required }) => required) + 1;
    const tuples = Array.from({ length: nodes.length - shortest + 1 }, (_, dropped) => ({
      tuple: members.slice(0, nodes.length - dropped),
    }));
    return tuples.length === 1 ? { tuple: members } : { anyOf: tuples };
  }

  #calculated(calculator: Calculator): FieldDefinition {
    if (this.#purpose !== 'parse') return { type: 'Any' };
    return {
      type: 'Any',
      calculate: (record, _given, root) => calculator(record, record, root ?? record),
    };
  }
}
