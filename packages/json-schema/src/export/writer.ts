import type { Field, ObjectField, Parser, PathKey, UnionField } from 'omnischema';
import { type JsonSchema, pointerToken } from '../json.js';
import type { Context } from './context.js';
import { annotate, writeField } from './field.js';
import { writeRecord } from './record.js';
import type { Target } from './target.js';

/** Something that the exported schema accepts although `parse` refuses it. */
export interface JsonSchemaGap {
  /** As in an issue, with `'*'` for any item of a list or key of a map. */
  readonly path: PathKey[];
  readonly reason: string;
}

/** A record or union, which is written once however often it is reached. */
export interface Part {
  readonly suggestedName: string;
  readonly gaps: JsonSchemaGap[];
  readonly children: { readonly path: readonly PathKey[]; readonly part: Part }[];
  readonly write: () => JsonSchema;
  uses: number;
  /** Set for a part that is reached by `$ref`. */
  ref?: string;
}

export interface Root {
  readonly parser: Parser;
  readonly isInput: boolean;
}

interface Settings {
  readonly target: Target;
  readonly listsStoredKeys: boolean;
}

function writeUnion({ mode, members }: UnionField, context: Context): JsonSchema {
  let isApproximate = false;
  const watching: Context = {
    ...context,
    gap: (path, reason) => {
      isApproximate = true;
      context.gap(path, reason);
    },
    nested: (field, inner) => {
      isApproximate = true;
      return context.nested(field, inner);
    },
  };
  const written = members.map((member) => writeField(member, watching));
  if (mode !== 'oneOf' || !isApproximate) return { [mode]: written };
  // A member that lets too much through could be a second match, and so refuse a good value.
  context.gap(context.path, 'A value that matches more than one member.');
  return { anyOf: written };
}

/**
 * Finds the parts that some schemas reach, and writes them. A first pass counts the uses of each part, so that
 * the second can write in place what is used once.
 */
export class Writer {
  readonly parts: Part[] = [];
  readonly #settings: Settings;
  readonly #known = new Map<unknown, Map<string, Part>>();
  #surveyed = 0;
  #isSurveying = true;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** Surveys a whole value and all that it reaches. */
  add({ parser, isInput }: Root): Part {
    const { root, options } = parser;
    const context = { isInput, unknown: options.unknown ?? 'reject', forcedUnknown: options.unknown };
    const part =
      root.kind === 'object' && root.name === '' && root.isRequired && !root.nullable && !root.isReference
        ? this.#partOf(root, context)
        : this.#create('Value', context, (inner) => annotate(writeField(root, inner), root, inner));
    part.uses++;
    for (; this.#surveyed < this.parts.length; this.#surveyed++) this.parts[this.#surveyed]?.write();
    return part;
  }

  /** Writes the named parts, and under names of their own those that are shared. */
  write(named: ReadonlyMap<string, Part>, refPrefix: string): Record<string, JsonSchema> {
    this.#isSurveying = false;
    const definitions = new Map(named);
    const placed = new Set(named.values());
    for (const part of this.parts) {
      if (part.uses < 2 || part.ref !== undefined || placed.has(part)) continue;
      const stem = part.suggestedName.replace(/[^\w.-]+/g, '_');
      let name = stem;
      for (let count = 2; definitions.has(name); count++) name = `${stem}${count}`;
      definitions.set(name, part);
    }
    for (const [name, part] of definitions) part.ref ??= refPrefix + encodeURIComponent(pointerToken(name));
    return Object.fromEntries([...definitions].map(([name, part]) => [name, part.write()]));
  }

  #partOf(field: ObjectField | UnionField, outer: Inherited): Part {
    const isRecord = field.kind === 'object';
    const unknown = outer.forcedUnknown ?? (isRecord ? field.schema.unknown : undefined) ?? outer.unknown;
    const identity = isRecord ? field.schema : field.members;
    const variant = [
      outer.isInput,
      unknown,
      outer.forcedUnknown,
      isRecord ? field.isReference : field.mode,
    ].join();
    const variants = this.#known.get(identity) ?? new Map<string, Part>();
    const part =
      variants.get(variant) ??
      this.#create(nameOf(field), { ...outer, unknown }, (context) =>
        isRecord ? writeRecord(field.schema, field.isReference, context) : writeUnion(field, context),
      );
    this.#known.set(identity, variants.set(variant, part));
    return part;
  }

  #create(suggestedName: string, inherited: Inherited, write: (context: Context) => JsonSchema): Part {
    const part: Part = { suggestedName, gaps: [], children: [], uses: 0, write: () => write(context) };
    const context: Context = {
      ...inherited,
      ...this.#settings,
      path: [],
      gap: (path, reason) => {
        if (this.#isSurveying) part.gaps.push({ path: [...path], reason });
      },
      nested: (field, inner) => {
        const child = this.#partOf(field, inner);
        if (!this.#isSurveying) return child.ref === undefined ? child.write() : { $ref: child.ref };
        child.uses++;
        part.children.push({ path: inner.path, part: child });
        return {};
      },
    };
    this.parts.push(part);
    return part;
  }
}

type Inherited = Pick<Context, 'isInput' | 'unknown' | 'forcedUnknown'>;

function nameOf(field: Field): string {
  const name = field.kind === 'object' ? field.schema.collectionName : undefined;
  return name ?? (field.name || 'Value');
}
