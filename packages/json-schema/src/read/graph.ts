import { isPlainObject } from 'omnischema';
import { cached } from 'omnischema/fields';
import { dateTypeOf } from './formats.js';
import { amended, type ImportDefaults, readDefaults } from './defaults.js';
import { Documents, type Subschema, subschemaAt } from './documents.js';
import { KeywordReader } from './keyword-reader.js';
import { orNull, readKeywords, readNotes } from './keywords.js';
import { orderWithoutLoops } from './loops.js';
import { createNode, type Node } from './node.js';
import { refuseSchema } from './refuse.js';

export interface GraphOptions {
  readonly others: Iterable<readonly [string, unknown]>;
  readonly defaults: ImportDefaults | undefined;
  readonly assertsFormats: boolean;
}

/**
 * Where each dynamic anchor leads, given the resources entered on the way. A schema is read once for each scope
 * that it is reached in, so that checking never has to look an anchor up.
 */
interface Scope {
  readonly anchors: ReadonlyMap<string, Subschema>;
  readonly nodes: Map<Subschema, Node>;
  readonly inner: Map<unknown, Scope>;
}

const MOST_SCHEMAS = 500_000;

const createScope = (anchors: Scope['anchors']): Scope => ({ anchors, nodes: new Map(), inner: new Map() });

function enter(outer: Scope, { resource }: Subschema): Scope {
  const { dynamicAnchors } = resource;
  if (dynamicAnchors.size === 0) return outer;
  return cached(outer.inner, resource, () => {
    const addsAny = [...dynamicAnchors.keys()].some((name) => !outer.anchors.has(name));
    return addsAny ? createScope(new Map([...dynamicAnchors, ...outer.anchors])) : outer;
  });
}

/** Reads a document, and all that it refers to, as a graph. Gives every node, the root first. */
export function readGraph(
  json: unknown,
  { others, defaults, assertsFormats }: GraphOptions,
): [Node, ...Node[]] {
  const additions = defaults && readDefaults(defaults);
  const documents = new Documents(others);
  const queue: { node: Node; subschema: Subschema; scope: Scope }[] = [];

  function nodeAt(subschema: Subschema, outer: Scope): Node {
    const scope = enter(outer, subschema);
    let node = scope.nodes.get(subschema);
    if (!node) {
      if (queue.length >= MOST_SCHEMAS)
        refuseSchema(subschema.location, `there are more than ${MOST_SCHEMAS} schemas.`);
      node = createNode({}, subschema.location);
      scope.nodes.set(subschema, node);
      queue.push({ node, subschema, scope });
    }
    node.uses++;
    return node;
  }

  function referredSubschemas(reader: KeywordReader, from: Subschema, scope: Scope): Subschema[] {
    const { draft } = reader.dialect;
    const fixed = reader.text('$ref');
    const dynamic = draft > 7 ? reader.text(draft === 2019 ? '$recursiveRef' : '$dynamicRef') : undefined;
    const subschemas = fixed === undefined ? [] : [documents.resolve(fixed, from).subschema];
    if (dynamic === undefined) return subschemas;
    const { subschema, anchor = '' } = documents.resolve(dynamic, from);
    const isDynamic = subschema.resource.dynamicAnchors.get(anchor) === subschema;
    return [...subschemas, (isDynamic && scope.anchors.get(anchor)) || subschema];
  }

  function fill(node: Node, subschema: Subschema, scope: Scope): void {
    const { schema, location, resource } = subschema;
    if (schema === false) node.keywords = { types: [] };
    if (typeof schema === 'boolean') return;
    if (!isPlainObject(schema)) refuseSchema(location, 'a schema must be an object, true or false.');
    const reader = new KeywordReader(
      amended(schema, additions),
      resource.dialect,
      location,
      (inner, ...keys) => nodeAt(subschemaAt(subschema, inner, ...keys), scope),
    );
    const referred = referredSubschemas(reader, subschema, scope).map((target) => nodeAt(target, scope));
    const ignoresSiblings = referred.length > 0 && resource.dialect.draft <= 7;
    node.notes = readNotes(reader);
    if (!ignoresSiblings) node.keywords = readKeywords(reader, assertsFormats);
    if (referred.length > 0) node.keywords.allOf = [...referred, ...(node.keywords.allOf ?? [])];
    if (schema.nullable === true && !resource.dialect.isDeclared) node.keywords = orNull(node);
  }

  const root = nodeAt(documents.open(json), createScope(new Map()));
  for (const { node, subschema, scope } of queue) fill(node, subschema, scope);
  const nodes = orderWithoutLoops(queue.map(({ node }) => node));
  for (const node of nodes) node.dateType = dateTypeOf(node.keywords);
  return [root, ...nodes.filter((node) => node !== root)];
}
