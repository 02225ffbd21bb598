import { isPlainObject } from 'omnischema';
import { momentOf } from '../verdict/formats.js';
import { amended, type ImportDefaults, readDefaults } from './defaults.js';
import { Documents, type Place, placeWithin } from './documents.js';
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
  readonly anchors: ReadonlyMap<string, Place>;
  readonly nodes: Map<Place, Node>;
  readonly inner: Map<unknown, Scope>;
}

const MOST_SCHEMAS = 500_000;

const createScope = (anchors: Scope['anchors']): Scope => ({ anchors, nodes: new Map(), inner: new Map() });

function enter(outer: Scope, { resource }: Place): Scope {
  const { dynamicAnchors } = resource;
  if (dynamicAnchors.size === 0) return outer;
  let scope = outer.inner.get(resource);
  if (!scope) {
    const addsAny = [...dynamicAnchors.keys()].some((name) => !outer.anchors.has(name));
    scope = addsAny ? createScope(new Map([...dynamicAnchors, ...outer.anchors])) : outer;
    outer.inner.set(resource, scope);
  }
  return scope;
}

/** Reads a document, and all that it refers to, as a graph. Gives every node, the root first. */
export function readGraph(
  json: unknown,
  { others, defaults, assertsFormats }: GraphOptions,
): [Node, ...Node[]] {
  const additions = defaults && readDefaults(defaults);
  const documents = new Documents(others);
  const queue: { node: Node; place: Place; scope: Scope }[] = [];

  function nodeAt(place: Place, outer: Scope): Node {
    const scope = enter(outer, place);
    let node = scope.nodes.get(place);
    if (!node) {
      if (queue.length >= MOST_SCHEMAS)
        refuseSchema(place.location, `there are more than ${MOST_SCHEMAS} schemas.`);
      node = createNode({}, place.location);
      scope.nodes.set(place, node);
      queue.push({ node, place, scope });
    }
    node.uses++;
    return node;
  }

  function referredPlaces(reader: KeywordReader, from: Place, scope: Scope): Place[] {
    const { draft } = reader.dialect;
    const fixed = reader.text('$ref');
    const dynamic = draft > 7 ? reader.text(draft === 2019 ? '$recursiveRef' : '$dynamicRef') : undefined;
    const places = fixed === undefined ? [] : [documents.resolve(fixed, from).place];
    if (dynamic === undefined) return places;
    const { place, anchor = '' } = documents.resolve(dynamic, from);
    const isDynamic = place.resource.dynamicAnchors.get(anchor) === place;
    return [...places, (isDynamic && scope.anchors.get(anchor)) || place];
  }

  function fill(node: Node, place: Place, scope: Scope): void {
    const { schema, location, resource } = place;
    if (schema === false) node.keywords = { types: [] };
    if (typeof schema === 'boolean') return;
    if (!isPlainObject(schema)) refuseSchema(location, 'a schema must be an object, true or false.');
    const reader = new KeywordReader(
      amended(schema, additions),
      resource.dialect,
      location,
      (inner, ...keys) => nodeAt(placeWithin(place, inner, ...keys), scope),
    );
    const referred = referredPlaces(reader, place, scope).map((target) => nodeAt(target, scope));
    const ignoresSiblings = referred.length > 0 && resource.dialect.draft <= 7;
    node.notes = readNotes(reader);
    if (!ignoresSiblings) node.keywords = readKeywords(reader, assertsFormats);
    if (referred.length > 0) node.keywords.allOf = [...referred, ...(node.keywords.allOf ?? [])];
    if (schema.nullable === true && !resource.dialect.isDeclared) node.keywords = orNull(node);
  }

  const root = nodeAt(documents.open(json), createScope(new Map()));
  for (const { node, place, scope } of queue) fill(node, place, scope);
  const nodes = orderWithoutLoops(queue.map(({ node }) => node));
  for (const node of nodes) node.moment = momentOf(node.keywords);
  return [root, ...nodes.filter((node) => node !== root)];
}
