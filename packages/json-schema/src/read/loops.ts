import { inPlaceParts, type Node } from './node.js';
import { DEEPEST_SCHEMA, refuseSchema } from './refuse.js';

/** References let a few lines apply billions of schemas to one value. */
const MOST_APPLICATIONS = 100_000;

interface Extent {
  readonly depth: number;
  readonly applications: number;
}

/**
 * Refuses schemas that would look at one value for ever, or nearly so. Gives the nodes so that each comes after
 * those that it applies to the same value.
 */
export function orderWithoutLoops(nodes: readonly Node[]): Node[] {
  const extents = new Map<Node, Extent>();
  const open = new Set<Node>();
  const refuseChain = ({ location }: Node): never =>
    refuseSchema(location, `more than ${DEEPEST_SCHEMA} schemas apply one another to the same value.`);

  function measure(node: Node): Extent {
    const known = extents.get(node);
    if (known) return known;
    if (open.has(node)) {
      const circle = [...open].slice([...open].indexOf(node)).map(({ location }) => location);
      refuseSchema(
        node.location,
        `"$ref" leads round in a loop that never enters the data: ${circle.join(' → ')}.`,
      );
    }
    if (open.size > DEEPEST_SCHEMA) refuseChain(node);
    open.add(node);
    let [depth, applications] = [0, 1];
    for (const part of inPlaceParts(node)) {
      const extent = measure(part);
      depth = Math.max(depth, extent.depth + 1);
      applications += extent.applications;
    }
    open.delete(node);
    if (depth > DEEPEST_SCHEMA) refuseChain(node);
    if (applications > MOST_APPLICATIONS)
      refuseSchema(node.location, `more than ${MOST_APPLICATIONS} schemas apply to the same value.`);
    extents.set(node, { depth, applications });
    return { depth, applications };
  }

  nodes.forEach(measure);
  return [...extents.keys()];
}
