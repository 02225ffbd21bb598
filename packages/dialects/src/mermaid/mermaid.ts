import type { Field, ObjectField, Schema, Schemas } from 'omnischema';
import { cached, type FieldVisitor, visitField } from 'omnischema/fields';
import { claimName, type Notation, namedSchemas } from '../support/named-schemas.js';
import { notesOn } from '../support/notes.js';
import { innerFields } from '../support/parts.js';
import { entityName, quoted, word } from './syntax.js';

/** A record that a field holds, and whether it may hold several. */
interface Link {
  readonly target: ObjectField;
  readonly isMany: boolean;
}

function linksOf(field: Field, isMany = false, seen = new Set<unknown>()): Link[] {
  if (field.kind === 'object') return [{ target: field, isMany }];
  if (field.kind === 'union') {
    if (seen.has(field.members)) return [];
    seen.add(field.members);
  }
  const holdsMany = isMany || (field.kind !== 'union' && field.kind !== 'tuple');
  return innerFields(field).flatMap((inner) => linksOf(inner, holdsMany, seen));
}

const recordType = ({ schema }: ObjectField): string => word(schema.collectionName ?? 'Object');

const TYPE_NAMES: FieldVisitor<string> = {
  scalar: ({ type, enumValues }) => (enumValues && !type.enumValues ? 'Enum' : word(type.name)),
  embedded: recordType,
  reference: recordType,
  list: ({ item }) => `${visitField(item, TYPE_NAMES)}[]`,
  map: () => 'Map',
  tuple: () => 'Tuple',
  union: () => 'Union',
};

function attribute(field: Field, links: readonly Link[]): string {
  const { name, db, description } = field;
  const keys = [
    name === 'id' && 'PK',
    db.foreignKeyField === undefined && links.some(({ target }) => target.isReference) && 'FK',
    db.unique && 'UK',
  ].filter(Boolean);
  const per = typeof db.unique === 'object' && `Unique per ${[db.unique.per].flat().join(', ')}.`;
  const remarks = [description, notesOn(field), per].filter(Boolean).join(' ');
  const comment = [word(name) !== name && name, remarks].filter(Boolean).join(': ');
  return [visitField(field, TYPE_NAMES), word(name), keys.join(', '), comment && quoted(comment)]
    .filter(Boolean)
    .join(' ');
}

/** The crow's feet between a field's own record, on the left, and the record that it holds. */
function cardinality(field: Field, { target, isMany }: Link): string {
  const { foreignKeyField, unique } = field.db;
  const isShared =
    target.isReference && foreignKeyField === undefined && (!unique || typeof unique === 'object');
  const owners = isShared ? '}o' : target.isReference ? '|o' : '||';
  if (isMany) return `${owners}--${field.required === true || field.validation.minItems ? '|{' : 'o{'}`;
  const isCertain = field.isRequired && !field.nullable && !field.when && field.kind !== 'union';
  return `${owners}--${isCertain ? '||' : 'o|'}`;
}

/**
 * A Mermaid entity-relationship diagram of the schemas and of all that they reach.
 *
 * @example
 * toMermaid(compile({ age: 'Integer' }, 'Person')); // 'erDiagram\n  Person {\n    Integer age\n  }\n'
 */
export function toMermaid(schemas: Schemas | Notation | readonly Notation[]): string {
  const names = new Map<Schema, string>();
  const taken = new Set<string>();
  const entityOf = (schema: Schema, wanted: string): string =>
    entityName(cached(names, schema, () => claimName(schema.collectionName ?? wanted, taken)));
  for (const [name, schema] of namedSchemas(schemas)) entityOf(schema, name);

  const entities: string[] = [];
  const relationships = new Set<string>();
  // The map grows as it is walked, until nothing new is reached.
  for (const [schema, name] of names) {
    const entity = entityName(name);
    const { parentSchema } = schema;
    if (parentSchema)
      relationships.add(`${entity} |o..|| ${entityOf(parentSchema, `${name}_base`)} : "extends"`);
    entities.push(`${entity} {`);
    for (const field of schema.fields) {
      const links = linksOf(field);
      entities.push(`  ${attribute(field, links)}`);
      for (const link of links) {
        const other = entityOf(link.target.schema, `${name}_${field.name}`);
        // The other side stores the reference, and draws the line.
        const { foreignKeyField } = field.db;
        if (foreignKeyField !== undefined && link.target.schema.getField(foreignKeyField)?.kind === 'object')
          continue;
        relationships.add(`${entity} ${cardinality(field, link)} ${other} : ${quoted(field.name)}`);
      }
    }
    entities.push('}');
  }
  return `${['erDiagram', ...entities, ...relationships].join('\n  ')}\n`;
}
