import { refuseDefinition } from '../issues/errors.js';
import type { DataType } from '../types/data-type.js';

/** A plugin's behaviour for each type. */
export interface RuleTable<Rule> {
  /** Sets the rule of one type, or of every type of that name in any registry. */
  readonly define: (type: DataType | string, rule: Rule) => void;
  /** The rule of the nearest type in the ancestry that has one. */
  readonly find: (type: DataType) => Rule | undefined;
  /** As `find`, but with no rule it throws a `DefinitionError` that names the plugin and the ancestry. */
  readonly resolve: (type: DataType) => Rule;
}

/**
 * A table from type to behaviour, resolved along the ancestry, so that a user's new type works as its base does.
 *
 * @example
 * const columns = createRuleTable('sql', { String: 'text', Uuid: 'uuid' });
 * columns.resolve(Types.Email); // 'text'
 */
export function createRuleTable<Rule>(
  plugin: string,
  rules: Readonly<Record<string, Rule>> = {},
): RuleTable<Rule> {
  const byName = new Map(Object.entries(rules));
  const byType = new WeakMap<DataType, Rule>();
  const find = (type: DataType | undefined): Rule | undefined =>
    type && (byType.get(type) ?? byName.get(type.name) ?? find(type.baseType));
  return {
    define(type, rule) {
      if (typeof type === 'string') byName.set(type, rule);
      else byType.set(type, rule);
    },
    find,
    resolve: (type) =>
      find(type) ??
      refuseDefinition(
        plugin,
        `no rule for ${type.ancestry.map(({ name }) => name).join(', nor for ')}. Define one.`,
      ),
  };
}
