import type { Field, Schema } from 'omnischema';
import { isEmbedded, isSecret, isStored, storedFieldsWithin } from 'omnischema/fields';
import {
  columnNameOf,
  isAlwaysThere,
  keepsUndeclared,
  requirementOf,
  tableSchemaOf,
  writtenDefault,
} from 'omnischema/store';
import { refuseDefinition as refuse } from '../errors.js';
import type { MigrationStep } from '../steps.js';
import { containerCarry } from './containers.js';
import { type Carry, canDecode, converter, isLossless, isOpen, unchanged } from './conversion.js';
import {
  conditionOf,
  isSameField,
  kindPairs,
  type NewName,
  ownDifferences,
  ownersOf,
  typeNameOf,
} from './differences.js';
import {
  embeddedCarry,
  type FieldChange,
  type RecordChange,
  settle,
  upsetsCondition,
} from './record-change.js';
import { type FormerNames, lineageOf, MadeRenames, pairUp } from './renames.js';
import { rulesBeyond, type StoredRule } from './rules.js';

/** The names by which a record or field can be addressed. Steps use the first. */
type Names = readonly [string, ...string[]];

const holdsSecret = (field: Field): boolean => storedFieldsWithin(field).some(isSecret);

/** The schema after which a field's steps are named: in a single-table family, the highest kind that has it. */
function ownerOf(schema: Schema, name: string): Schema {
  const parent = schema.parentSchema;
  return parent && tableSchemaOf(schema) !== schema && parent.getField(name) ? ownerOf(parent, name) : schema;
}

/** Compares old schemas with new ones. It collects the steps, and works out how values are carried over. */
export class Comparison {
  readonly renames = new MadeRenames();
  /** Of the tables' records, and of the embedded ones that change. */
  readonly changes: RecordChange[] = [];
  readonly #steps = new Map<string, MigrationStep>();
  readonly #additions = new Set<string>();
  readonly #formerNames: FormerNames;
  readonly #newName: NewName;
  /** Comparisons that are under way or can be used again, which is how cycles end. */
  readonly #known = new Set<RecordChange>();

  constructor(formerNames: FormerNames, newName: NewName) {
    this.#formerNames = formerNames;
    this.#newName = newName;
  }

  get steps(): MigrationStep[] {
    return [...this.#steps.values()];
  }

  get isAdditive(): boolean {
    return this.#steps.size === this.#additions.size;
  }

  /** A step that a program with the old schemas need not know of. */
  noteAddition(action: MigrationStep['action'], name: string, description: string): void {
    this.note(action, name, description);
    this.#additions.add(description);
  }

  note(action: MigrationStep['action'], name: string, description: string, losesData = false): void {
    this.#steps.set(description, { action, name, description, losesData });
  }

  /** @param path Where the record is embedded, unless it is a table's. */
  records(before: Schema, after: Schema, path?: Names): RecordChange {
    const known =
      path && [...this.#known].find((change) => change.before === before && change.after === after);
    if (known) return known;
    const isNamed = after.collectionName !== undefined;
    const names = isNamed ? [...lineageOf(after), ...lineageOf(before)] : (path ?? []);
    const namesFor = (schema: Schema, name: string): Names => {
      const owner = ownerOf(schema, name);
      const ownerName = owner === schema ? names[0] : this.#newName(owner.collectionName as string);
      return [`${ownerName}.${name}`, ...names.map((place) => `${place}.${name}`)];
    };
    const { pairs, dropped } = pairUp(
      before.fields.filter(isStored),
      after.fields.filter(isStored),
      ({ name }) => name,
      (field) => this.#formerNames.ofField(field, names),
    );
    const change: RecordChange = {
      before,
      after,
      fields: [],
      // A table's id stays, whether or not the schema declares it.
      dropped: dropped.filter(({ name }) => path || name !== 'id'),
      dropsUndeclared: keepsUndeclared(before) && !keepsUndeclared(after),
    };
    this.changes.push(change);
    if (path) this.#known.add(change);

    const newFieldName: NewName = (name) =>
      pairs.find((pair) => pair.before?.name === name)?.after.name ?? name;
    for (const { before: old, after: field } of pairs) {
      const where = namesFor(after, field.name);
      const effect = old
        ? this.#field(old, field, where, newFieldName)
        : { carry: this.#added(field, where[0], before), prunes: false };
      change.fields.push({ before: old, after: field, ...effect });
    }
    this.#recheckDependents(change.fields, (name) => namesFor(after, name)[0]);
    for (const { name } of change.dropped) {
      const [place] = namesFor(before, name);
      this.note('drop', place, `Drop ${place}`, true);
    }
    if (change.dropsUndeclared)
      this.note('drop', `${names[0]}.*`, `Drop the undeclared keys of ${names[0]}`, true);
    this.#rules('add', rulesBeyond(after, before), names[0] as string);
    this.#rules('drop', rulesBeyond(before, after), names[0] as string);
    if (!isNamed) this.#known.delete(change);
    return change;
  }

  #rules(action: 'add' | 'drop', rules: readonly StoredRule[], record: string): void {
    for (const { path, message } of rules) {
      const place = [record, ...path].join('.');
      const verb = action === 'add' ? 'Add' : 'Drop';
      this.note(action, place, `${verb} a rule on ${place}${message === undefined ? '' : `: ${message}`}`);
    }
  }

  /** When a sibling's values change, so may the condition that looks at it. */
  #recheckDependents(fields: FieldChange[], placeOf: (name: string) => string): void {
    for (const [index, field] of fields.entries()) {
      const sibling = fields.find(({ after }) => after.name === field.after.when?.field);
      if (!sibling?.carry || !field.before || field.prunes) continue;
      const prunes = upsetsCondition(field, sibling);
      const place = placeOf(field.after.name);
      if (prunes)
        this.note('change', place, `Change ${place}: ${conditionOf(field.after)} no longer holds`, true);
      fields[index] = { ...field, carry: field.carry ?? unchanged, prunes };
    }
  }

  #added(field: Field, place: string, before: Schema): Carry | undefined {
    if (isSecret(field) && field.default !== undefined)
      refuse(place, "a migration cannot hash a secret's default. Add the field without its default.");
    const isDemanded = (requirementOf(field) && writtenDefault(field) === undefined) || ownersOf(field);
    this[isDemanded ? 'note' : 'noteAddition']('add', place, `Add ${place} (${typeNameOf(field)})`);
    const needsValues = isAlwaysThere(field) || requirementOf(field) || field.default !== undefined;
    const hasValues = keepsUndeclared(before) || field.name === 'id';
    if (hasValues) return converter(field, field);
    return needsValues || field.calculate || ownersOf(field) || field.kind === 'list' ? unchanged : undefined;
  }

  #field(
    before: Field,
    after: Field,
    names: Names,
    newFieldName: NewName,
  ): Pick<FieldChange, 'carry' | 'prunes'> {
    const [place] = names;
    if (before.name !== after.name) {
      const oldPlace = place.slice(0, -after.name.length) + before.name;
      this.note('rename', place, `Rename ${oldPlace} to ${after.name}`);
      this.renames.add(before, after.name);
    }
    const [from, to] = [columnNameOf(before), columnNameOf(after)];
    if (from !== to && (before.db.column ?? after.db.column) !== undefined)
      this.note('rename', place, `Rename the column of ${place} from ${from} to ${to}`);
    const [old, next] = [conditionOf(before, newFieldName), conditionOf(after)];
    const prunes = old !== next && next !== undefined;
    if (old !== next)
      this.note('change', place, `Change ${place}: when ${old ?? 'always'} → ${next ?? 'always'}`, prunes);
    const stays = old === next && isSameField(before, after, this.#newName);
    return { carry: stays ? undefined : this.#value(before, after, names, place), prunes };
  }

  #value(before: Field, after: Field, names: Names, subject: string): Carry {
    if (isSameField(before, after, this.#newName)) return unchanged;
    const byParts = this.#parts(before, after, names);
    if (!byParts && (isSecret(before) !== isSecret(after) || holdsSecret(before) !== holdsSecret(after)))
      refuse(
        names[0],
        'a migration cannot turn a Password or other secret into plain text, or hash one. Add a new field.',
      );
    if (isSecret(after) && after.default !== undefined && before.default === undefined)
      refuse(names[0], "a migration cannot hash a secret's default. Leave the default out.");
    if (!byParts && !canDecode(before, after))
      refuse(
        names[0],
        'a migration can read what a codec stored only through the same type. Add a new field.',
      );
    const differences = ownDifferences(before, after, this.#newName);
    if (!byParts && differences.length === 0) differences.push('other members');
    const losesData = !byParts && !isLossless(before, after, this.#newName);
    if (differences.length > 0)
      this.note('change', names[0], `Change ${subject}: ${differences.join(', ')}`, losesData);
    // Parsed again, a value could fall to another member of its union, which may round it or strip it.
    const fitsAsItIs = isSecret(after) || (isOpen(after) && !losesData);
    return byParts ?? (fitsAsItIs ? unchanged : converter(before, after));
  }

  /** Carries a value part by part, if the two fields have parts that correspond. */
  #parts(before: Field, after: Field, names: Names): Carry | undefined {
    if (isEmbedded(before) && isEmbedded(after)) {
      const kinds = kindPairs(before.schema, after.schema, this.#newName);
      return embeddedCarry(
        this.records(before.schema, after.schema, names),
        kinds.map(([old, next]) => this.records(old, next, names)),
      );
    }
    return containerCarry(before, after, (old, next, position) => {
      const subject = position === undefined ? `the items of ${names[0]}` : `${names[0]}.${position}`;
      const carry = this.#value(old, next, names, subject);
      return (value) => settle(next, carry, value);
    });
  }
}
