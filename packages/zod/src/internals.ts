// What Zod 4 shows to library authors under `_zod`. It is the same in zod and zod/mini, so neither is imported.
import { DefinitionError } from 'omnischema';

type ErrorMap = (issue: RawIssue) => string | { message: string } | undefined | null;

/** An issue before Zod has worded it. */
export interface RawIssue {
  readonly code?: string;
  readonly path?: readonly PropertyKey[];
  readonly message?: string;
  readonly input?: unknown;
  readonly continue?: boolean;
  /** The schema or check that raised it, and the schema that has the check. */
  readonly inst?: { readonly _zod?: { readonly def: { readonly error?: ErrorMap } } };
  readonly schema?: RawIssue['inst'];
  readonly [detail: string]: unknown;
}

export interface Payload {
  value: unknown;
  issues: RawIssue[];
}

export interface CheckDefinition {
  readonly check: string;
  readonly error?: ErrorMap;
  readonly when?: (payload: Payload) => boolean;
  readonly format?: string;
  readonly pattern?: RegExp;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly length?: number;
  readonly value?: number | Date;
  readonly inclusive?: boolean;
  readonly fn?: unknown;
  readonly tx?: unknown;
}

export interface Check {
  readonly _zod: { readonly def: CheckDefinition; check(payload: Payload): unknown };
}

/** The members of all types together. Each type has only its own. */
export interface Definition {
  readonly type: string;
  readonly error?: ErrorMap;
  readonly checks?: readonly Check[];
  readonly check?: string;
  readonly coerce?: boolean;
  readonly innerType: ZodNode;
  readonly element: ZodNode;
  readonly shape: Readonly<Record<string, ZodNode>>;
  readonly catchall?: ZodNode;
  readonly options: readonly ZodNode[];
  readonly inclusive?: boolean;
  readonly discriminator?: string;
  readonly left: ZodNode;
  readonly right: ZodNode;
  readonly items: readonly ZodNode[];
  readonly rest?: ZodNode | null;
  readonly valueType: ZodNode;
  readonly in: ZodNode;
  readonly out: ZodNode;
  readonly transform?: unknown;
}

export interface ZodNode {
  readonly _zod: {
    readonly def: Definition;
    readonly version: { readonly major: number; readonly minor: number };
    readonly constr: new (definition: object) => ZodNode;
    /** All the values that it accepts, if they can be listed. */
    readonly values?: ReadonlySet<unknown>;
    readonly pattern?: RegExp;
    /** Of a lazy schema. */
    readonly innerType: ZodNode;
    run(payload: Payload, context: object): Payload | Promise<Payload>;
  };
}

interface Metadata {
  readonly title?: string;
  readonly description?: string;
}

const shared = globalThis as {
  __zod_globalRegistry?: { get(node: ZodNode): Metadata | undefined };
  __zod_globalConfig?: { customError?: ErrorMap };
};

export const defOf = (node: ZodNode): Definition => node._zod.def;

/** A format such as `z.email()` is its own first check. */
export function checksOf(node: ZodNode): readonly Check[] {
  const { check, checks = [] } = defOf(node);
  return check === undefined ? checks : [node as unknown as Check, ...checks];
}

export function metadataOf(node: ZodNode): Metadata | undefined {
  return shared.__zod_globalRegistry?.get(node) ?? (node as { meta?(): Metadata }).meta?.();
}

/** The message that the schema's author gave for an issue, as opposed to Zod's own. */
export function customMessage(issue: RawIssue): string | undefined {
  if (issue.message) return issue.message;
  const maps = [issue.inst?._zod?.def.error, issue.schema?._zod?.def.error];
  for (const map of [...maps, shared.__zod_globalConfig?.customError]) {
    const given = map?.(issue);
    if (given) return typeof given === 'string' ? given : given.message;
  }
  return undefined;
}

export function refuseAsync(place: string): never {
  throw new DefinitionError(
    `${place}: a refinement or transform is async, which parsing cannot wait for. Move it to withAsyncRules.`,
  );
}

export function run(node: ZodNode, value: unknown, place: string): Payload {
  try {
    const result = node._zod.run({ value, issues: [] }, { async: false });
    return result instanceof Promise ? refuseAsync(place) : result;
  } catch (error) {
    if (error instanceof Error && error.constructor.name === '$ZodAsyncError') refuseAsync(place);
    throw error;
  }
}

const WRAPPERS = new Set(['optional', 'nullable', 'nonoptional', 'default', 'prefault', 'readonly', 'catch']);

/** A schema and those that it wraps, outermost first. The last says what the value is. */
export function layersOf(node: ZodNode): ZodNode[] {
  const { type, innerType } = defOf(node);
  if (type === 'lazy') return [node, ...layersOf(node._zod.innerType)];
  return WRAPPERS.has(type) ? [node, ...layersOf(innerType)] : [node];
}

export const coreOf = (node: ZodNode): ZodNode => layersOf(node).at(-1) as ZodNode;

function childrenOf(node: ZodNode): ZodNode[] {
  const def = defOf(node);
  if (def.type === 'lazy') return [node._zod.innerType];
  const single = [
    def.innerType,
    def.element,
    def.catchall,
    def.left,
    def.right,
    def.rest,
    def.valueType,
    def.in,
    def.out,
  ];
  return [...single, ...(def.options ?? []), ...(def.items ?? []), ...Object.values(def.shape ?? {})].filter(
    (child): child is ZodNode => !!child,
  );
}

/** A schema and all that it is made of, each once. */
export function nodesWithin(node: ZodNode): ZodNode[] {
  const found = new Set([node]);
  for (const next of found) for (const child of childrenOf(next)) found.add(child);
  return [...found];
}
