import type { Field, Parser, PathKey, Schema, UnionField } from 'omnischema';
import { cached } from 'omnischema/fields';
import { type JsonSchema, pointerToken } from '../json.js';
import type { Context, Shared } from './context.js';
import { annotate, writeField } from './field.js';
import { type JsonSchemaGap, reachesGap } from './gaps.js';
import { writeNode } from './imported.js';
import { writeRecord } from './record.js';

/** Something that is written once, however often it is reached. */
export interface Part {
  readonly suggestedName: string;
  readonly gaps: JsonSchemaGap[];
  readonly children: { readonly path: readonly PathKey[]; readonly part: Part }[];
  readonly write: () => JsonSchema;
  /** A `oneOf`, which stays one only if its members have no gaps. */
  isExclusive: boolean;
  uses: number;
  /** How many parts lead to it on the shortest way. */
  depth: number;
  /** Set for a part that is reached by `$ref`. */
  ref?: string;
}

export interface Root {
  readonly parser: Parser;
  readonly isInput: boolean;
}

/** A long chain of references must not become a document that is as deep. */
const DEEPEST_IN_PLACE = 20;

type Settings = Pick<Context, 'target' | 'listsStoredKeys' | 'fromStore'> & {
  readonly mapReferenced?: ((schema: Schema) => Schema) | undefined;
};

type Inherited = Pick<Context, 'isInput' | 'unknown' | 'forcedUnknown'>;

/** How to write a part. Those of one identity and variant are the same. */
interface Plan {
  readonly identity: unknown;
  readonly variant: string;
  readonly name: string;
  readonly schema?: Schema;
  readonly write: (context: Context, part: Part) => JsonSchema;
}

function writeUnion({ mode, members }: UnionField, context: Context, part: Part): JsonSchema {
  const written = members.map((member) => writeField(member, context));
  if (mode !== 'oneOf') return { [mode]: written };
  if (context.unknown !== 'reject' && members.some(({ kind }) => kind === 'object'))
    context.gap(context.path, 'Undeclared keys, which may let a record match more than one member.');
  part.isExclusive = true;
  // A member that lets too much through could be a second match, and so refuse a good value.
  return { [reachesGap(part) ? 'anyOf' : 'oneOf']: written };
}

/** With `isStoreOutput`, a whole record and a referenced one are as a store returns them. */
function planOf(shared: Shared, isStoreOutput: boolean, mapReferenced?: Settings['mapReferenced']): Plan {
  if (!('kind' in shared)) {
    const name = shared.location.split('/').at(-1)?.replace('#', '') || 'Value';
    return { identity: shared, variant: '', name, write: (context) => writeNode(shared, context) };
  }
  if (shared.kind === 'union') {
    const { members, mode, name } = shared;
    return {
      identity: members,
      variant: mode,
      name: name || 'Value',
      write: (context, part) => writeUnion(shared, context, part),
    };
  }
  const { isReference } = shared;
  const schema = isReference && mapReferenced ? mapReferenced(shared.schema) : shared.schema;
  const name = schema.collectionName ?? (shared.name || 'Value');
  const isStored = isStoreOutput && (isReference || shared === schema.root);
  const role = isStored ? 'stored' : isReference ? 'reference' : 'plain';
  const write = (context: Context): JsonSchema => writeRecord(schema, role, context);
  return { identity: schema, variant: role, name, schema, write };
}

function planOfRoot(root: Field, isStoreOutput: boolean): Plan {
  const isWholeRecord = root.kind === 'object' && root === root.schema.root;
  const write = (context: Context): JsonSchema => annotate(writeField(root, context), root, context);
  return isWholeRecord ? planOf(root, isStoreOutput) : { identity: root, variant: '', name: 'Value', write };
}

/**
 * Finds the parts that some schemas reach, and writes them. A first pass counts the uses of each part, so that
 * the second can write in place what is used once.
 */
export class Writer {
  readonly #parts: Part[] = [];
  readonly #settings: Settings;
  readonly #known = new Map<unknown, Map<string, Part>>();
  #surveyed = 0;
  #isSurveying = true;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** Surveys a whole value and all that it reaches. */
  add({ parser: { root, options }, isInput }: Root): Part {
    const inherited = { isInput, unknown: options.unknown ?? 'reject', forcedUnknown: options.unknown };
    const part = this.#partOf(planOfRoot(root, this.#settings.fromStore && !isInput), inherited);
    part.uses++;
    part.depth = 0;
    for (; this.#surveyed < this.#parts.length; this.#surveyed++) this.#parts[this.#surveyed]?.write();
    return part;
  }

  /** Writes the named parts, and under names of their own those that are shared. */
  write(named: ReadonlyMap<string, Part>, refPrefix: string): Record<string, JsonSchema> {
    this.#isSurveying = false;
    const definitions = new Map(named);
    const placed = new Set(named.values());
    for (const part of this.#parts) {
      const isInPlace = part.uses < 2 && (part.depth + 1) % DEEPEST_IN_PLACE !== 0;
      if (isInPlace || part.ref !== undefined || placed.has(part)) continue;
      const stem = part.suggestedName.replace(/[^\w.-]+/g, '_');
      let name = stem;
      for (let count = 2; definitions.has(name); count++) name = `${stem}${count}`;
      definitions.set(name, part);
    }
    for (const [name, part] of definitions) part.ref ??= refPrefix + encodeURIComponent(pointerToken(name));
    return Object.fromEntries([...definitions].map(([name, part]) => [name, part.write()]));
  }

  #partOf(plan: Plan, { isInput, forcedUnknown, unknown: outer }: Inherited): Part {
    const unknown = forcedUnknown ?? plan.schema?.unknown ?? outer;
    const key = [isInput, unknown, forcedUnknown, plan.variant].join();
    const variants = cached(this.#known, plan.identity, () => new Map<string, Part>());
    return cached(variants, key, () => this.#create(plan, { isInput, unknown, forcedUnknown }));
  }

  #create(plan: Plan, inherited: Inherited): Part {
    const write = (): JsonSchema => plan.write(context, part);
    const part: Part = {
      suggestedName: plan.name,
      gaps: [],
      children: [],
      isExclusive: false,
      uses: 0,
      depth: Infinity,
      write,
    };
    const context: Context = {
      ...inherited,
      ...this.#settings,
      path: [],
      gap: (path, reason) => {
        if (this.#isSurveying) part.gaps.push({ path: [...path], reason });
      },
      nested: (shared, inner) => {
        const child = this.#partOf(
          planOf(shared, inner.fromStore && !inner.isInput, this.#settings.mapReferenced),
          inner,
        );
        if (!this.#isSurveying) return child.ref === undefined ? child.write() : { $ref: child.ref };
        child.uses++;
        child.depth = Math.min(child.depth, part.depth + 1);
        part.children.push({ path: inner.path, part: child });
        return {};
      },
    };
    this.#parts.push(part);
    return part;
  }
}
