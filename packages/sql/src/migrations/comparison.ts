import type { DataRecord, Field, Schema } from 'omnischema';
import { isEmbedded, isSecret, isStored, storedFieldsWithin } from 'omnischema/fields';
import { tableSchemaOf } from 'omnischema/store';
import { keepsUndeclared } from '../tables/layout.js';
import { refuse } from '../tables/names.js';
import { isAlwaysThere, requirementOf } from '../tables/presence.js';
import { bare, type Carry, canDecode, converter, isLossless, takesAnything } from './conversion.js';
import {
  conditionOf,
  isSameField,
  kindPairs,
  type NewName,
  ownDifferences,
  ownersOf,
  typeNameOf,
} from './differences.js';
import type { MigrationStep } from './plan.js';
import {
  embeddedCarry,
  type FieldChange,
  type RecordChange,
  settle,
  upsetsCondition,
} from './record-change.js';
import { formerFieldNames, lineageOf, pairUp, type Renames } from './renames.js';

/** The names by which a record or field can be addressed. Steps use the first. */
type Names = readonly [string, ...string[]];

const unchanged: Carry = (value) => value;
const holdsSecret = (field: Field): boolean => storedFieldsWithin(field).some(isSecret);
const isOpen = (field: Field): boolean => field.kind === 'union' || takesAnything(field);

/** The schema after which a field's steps are named: in a single-table family, the highest kind that has it. */
function ownerOf(schema: Schema, name: string): Schema {
  const parent = schema.parentSchema;
  return parent && tableSchemaOf(schema) !== schema && parent.getField(name) ? ownerOf(parent, name) : schema;
}

/** Compares old schemas with new ones. It collects the steps, and works out how values are carried over. */
export class Comparison {
  readonly #steps = new Map<string, MigrationStep>();
  readonly #renames: Renames;
  readonly #newName: NewName;
  /** Comparisons that are under way or can be used again, which is how cycles end. */
  readonly #known = new Set<RecordChange>();

  constructor(renames: Renames, newName: NewName) {
    this.#renames = renames;
    this.#newName = newName;
  }

  get steps(): MigrationStep[] {
    return [...this.#steps.values()];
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
      (field) => formerFieldNames(field, names, this.#renames),
    );
    const change: RecordChange = {
      before,
      after,
      fields: [],
      // A table's id stays, whether or not the schema declares it.
      dropped: dropped.filter(({ name }) => path || name !== 'id'),
      dropsUndeclared: keepsUndeclared(before) && !keepsUndeclared(after),
    };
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
    if (!isNamed) this.#known.delete(change);
    return change;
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
    this.note('add', place, `Add ${place} (${typeNameOf(field)})`);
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
    }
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
    const part = (old: Field, next: Field, subject = `the items of ${names[0]}`): Carry => {
      const carry = this.#value(old, next, names, subject);
      return (value) => settle(next, carry, value);
    };
    if (isEmbedded(before) && isEmbedded(after)) {
      const kinds = kindPairs(before.schema, after.schema, this.#newName);
      return embeddedCarry(
        this.records(before.schema, after.schema, names),
        kinds.map(([old, next]) => this.records(old, next, names)),
      );
    }
    if (before.kind === 'map' && after.kind === 'map') {
      const carry = part(before.item, after.item);
      return (map) => {
        const entries = Object.entries(map as DataRecord).map(([key, member]) => [key, carry(member)]);
        return Object.fromEntries(entries.filter(([, member]) => member !== undefined));
      };
    }
    if (before.kind === 'tuple' && after.kind === 'tuple' && before.members.length === after.members.length) {
      const carries = before.members.map((old, index) =>
        part(old, after.members[index] as Field, `${names[0]}.${index}`),
      );
      return (members) => carries.map((carry, index) => carry((members as unknown[])[index]));
    }
    if (before.kind === 'list' && after.kind === 'list') {
      const carry = part(before.item, after.item);
      return (items) => (items as unknown[]).map(carry);
    }
    if (after.kind === 'list' && !isOpen(before) && before.kind !== 'tuple') {
      const carry = part(bare(before, after.item), after.item);
      return (value) => [carry(value)];
    }
    if (before.kind === 'list' && !isOpen(after) && after.kind !== 'tuple') {
      const carry = part(before.item, bare(after, before.item));
      return (items) => unwrap(items as unknown[], carry);
    }
    return undefined;
  }
}

/** A longer list stays one, for the new field to refuse. */
function unwrap(items: readonly unknown[], carry: Carry): unknown {
  if (items.length > 1) return items;
  return items.length === 0 ? undefined : carry(items[0]);
}
