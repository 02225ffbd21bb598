// What happens to a value before Zod sees it: Zod reads neither what people type nor the dates of JSON.
import {
  compileValue,
  type Issue,
  isPlainObject,
  type ParseOptions,
  type Parser,
  type PathKey,
} from 'omnischema';
import { DEFAULT_MAX_DEPTH, memoize } from 'omnischema/fields';
import { coreOf, defOf, run, type ZodNode } from './internals.js';
import { SCALARS } from './scalars.js';

interface Reading {
  readonly options: ParseOptions;
  /** The texts that could be read in two ways. */
  readonly ambiguities: Issue[];
}

/** The core's parser for a scalar's type, without the checks, which are Zod's to report. */
const readerOf = memoize((node: ZodNode): Parser | undefined => {
  const definition = SCALARS[defOf(node).type]?.(node)?.definition;
  const type = definition?.type === 'Integer' ? 'Number' : definition?.type;
  return definition && compileValue({ type, enum: definition.enum, required: false } as never);
});

function readScalar(
  node: ZodNode,
  value: unknown,
  path: PathKey[],
  { options, ambiguities }: Reading,
): unknown {
  if (!options.convert && defOf(node).type !== 'date') return value;
  const result = readerOf(node)?.safeParse(value, options);
  if (result?.success) return result.data;
  for (const issue of result?.issues ?? [])
    if (issue.code === 'ambiguous') ambiguities.push({ ...issue, path });
  return value;
}

/** A member that takes the value as it is goes before one that would convert it. */
function readUnion(node: ZodNode, value: unknown, path: PathKey[], reading: Reading): unknown {
  const { options: members, discriminator } = defOf(node);
  const accepts = (candidate: unknown): boolean => run(node, candidate, 'A union').issues.length === 0;
  const tag = discriminator !== undefined && isPlainObject(value) ? value[discriminator] : undefined;
  const tagged = members.find((member) => defOf(member).shape?.[discriminator ?? '']?._zod.values?.has(tag));
  if (tagged) return read(tagged, value, path, reading);
  if (accepts(value)) return value;
  for (const member of members) {
    const candidate = read(member, value, path, { ...reading, ambiguities: [] });
    if (candidate !== value && accepts(candidate)) return candidate;
  }
  return value;
}

function read(outer: ZodNode, value: unknown, path: PathKey[], reading: Reading): unknown {
  const { convert, maxDepth = DEFAULT_MAX_DEPTH } = reading.options;
  if (value === undefined || value === null || path.length > maxDepth) return value;
  const node = coreOf(outer);
  const def = defOf(node);
  const inner = (member: ZodNode | null | undefined, held: unknown, key: PathKey): unknown =>
    member ? read(member, held, [...path, key], reading) : held;
  switch (def.type) {
    case 'pipe':
      return read(defOf(def.in).type === 'transform' ? def.out : def.in, value, path, reading);
    case 'union':
      return readUnion(node, value, path, reading);
    case 'intersection':
      return read(def.right, read(def.left, value, path, reading), path, reading);
    case 'array':
      if (Array.isArray(value)) return value.map((item, index) => inner(def.element, item, index));
      return convert && path.length < maxDepth ? [inner(def.element, value, 0)] : value;
    case 'tuple':
      return Array.isArray(value)
        ? value.map((item, index) => inner(def.items[index] ?? def.rest, item, index))
        : value;
    case 'object':
    case 'record': {
      if (!isPlainObject(value)) return value;
      const memberAt = (key: string): ZodNode | undefined =>
        def.shape && Object.hasOwn(def.shape, key) ? def.shape[key] : (def.catchall ?? def.valueType);
      const entries = Object.entries(value).map(
        ([key, held]) => [key, inner(memberAt(key), held, key)] as const,
      );
      return Object.fromEntries(entries.filter(([, held]) => held !== undefined));
    }
    default:
      return readScalar(node, value, path, reading);
  }
}

export function childrenOf(node: ZodNode): ZodNode[] {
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

const holdsDates = memoize((node: ZodNode) =>
  nodesWithin(node).some((inner) => defOf(inner).type === 'date'),
);

export function readInput(
  node: ZodNode,
  input: unknown,
  options: ParseOptions,
): { value: unknown; ambiguities: Issue[] } {
  const ambiguities: Issue[] = [];
  const isRead = options.convert || holdsDates(node);
  return { value: isRead ? read(node, input, [], { options, ambiguities }) : input, ambiguities };
}
