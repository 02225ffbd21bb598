import type { DataRecord, Schema } from 'omnischema';
import { allOf, anyOf } from 'omnischema/conditions';
import { cached } from 'omnischema/fields';
import type { Condition } from '../driver.js';
import { conjunctsOf } from '../query/conditions.js';
import type { Source } from '../source.js';
import type { Action } from '../support/errors.js';
import { conditionOfRules } from './conditions.js';
import type { Grant, Grants } from './grants.js';

/** What one user may do with the records of one source. */
export class Access {
  readonly #source: Source;
  readonly #grants: Grants;
  readonly #conditions = new Map<Action, readonly Condition[]>();
  /** The fields that some kind of the source hides. */
  readonly unreadable: readonly string[];

  constructor(source: Source, grants: Grants) {
    this.#source = source;
    this.#grants = grants;
    this.unreadable = source.kinds.reduce<readonly string[]>(
      (names, kind) => names.concat(grants.of(kind).unreadable),
      [],
    );
  }

  /** The grant for a record's kind. */
  grantFor(record: object): Grant {
    return this.#grants.of(this.#source.kindOf(record) ?? (this.#source.kinds[0] as Schema));
  }

  /** False if the rule for this action holds for no record. */
  mayEver(action: Action): boolean {
    return this.#source.kinds.some((kind) => {
      const { rules } = this.#grants.of(kind);
      return rules[action] !== false && (action === 'create' || rules.read !== false);
    });
  }

  /** What a record must meet for the action's own rule. There is nothing if every record does. */
  conditionsFor(action: Action): readonly Condition[] {
    return cached(this.#conditions, action, () =>
      conjunctsOf(conditionOfRules(this.#source, action, (kind) => this.#grants.of(kind))),
    );
  }

  /** What a removed record must meet to be seen, besides `read`: the bin is for those who can act on it. */
  get binCondition(): Condition {
    return anyOf([allOf(this.conditionsFor('restore')), allOf(this.conditionsFor('purge'))]);
  }

  /** Takes the unreadable fields out of a record, in place. */
  conceal<Record extends DataRecord>(record: Record): Record {
    if (this.unreadable.length > 0) for (const name of this.grantFor(record).unreadable) delete record[name];
    return record;
  }
}
