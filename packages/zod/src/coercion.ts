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
import { coreOf, defOf, nodesWithin, run, type ZodNode } from './internals.js';
import { SCALARS } from './scalars.js';

interface Coercion {
  readonly options: ParseOptions;
  /** The texts that could be read in two ways. */
  readonly ambiguities: Issue[];
}

/** The core's parser for a scalar's type, without the checks, which are Zod's to report. */
const parserOf = memoize((node: ZodNode): Parser | undefined => {
  const definition = SCALARS[defOf(node).type]?.(node)?.definition;
  const type = definition?.type === 'Integer' ? 'Number' : definition?.type;
  return definition && compileValue({ type, enum: definition.enum, required: false } as never);
});

function coerceScalar(
  node: ZodNode,
  value: unknown,
  path: PathKey[],
  { options, ambiguities }: Coercion,
): unknown {
  if (!options.convert && defOf(node).type !== 'date') return value;
  const result = parserOf(node)?.safeParse(value, options);
  if (result?.success) return result.data;
  for (const issue of result?.issues ?? [])
    if (issue.code === 'ambiguous') ambiguities.push({ ...issue, path });
  return value;
}

/** A member that takes the value as it is goes before one that would convert it. */
function coerceUnion(node: ZodNode, value: unknown, path: PathKey[], coercion: Coercion): unknown {
  const { options: members, discriminator } = defOf(node);
  const accepts = (candidate: unknown): boolean => run(node, candidate, 'A union').issues.length === 0;
  const tag = discriminator !== undefined && isPlainObject(value) ? value[discriminator] : undefined;
  const tagged = members.find((member) => defOf(member).shape?.[discriminator ?? '']?._zod.values?.has(tag));
  if (tagged) return coerce(tagged, value, path, coercion);
  if (accepts(value)) return value;
  for (const member of members) {
    const candidate = coerce(member, value, path, { ...coercion, ambiguities: [] });
    if (candidate !== value && accepts(candidate)) return candidate;
  }
  return value;
}

function coerce(outer: ZodNode, value: unknown, path: PathKey[], coercion: Coercion): unknown {
  const { convert, maxDepth = DEFAULT_MAX_DEPTH } = coercion.options;
  if (value === undefined || value === null || path.length > maxDepth) return value;
  const node = coreOf(outer);
  const def = defOf(node);
  const inner = (member: ZodNode | null | undefined, held: unknown, key: PathKey): unknown =>
    member ? coerce(member, held, [...path, key], coercion) : held;
  switch (def.type) {
    case 'pipe':
      return coerce(defOf(def.in).type === 'transform' ? def.out : def.in, value, path, coercion);
    case 'union':
      return coerceUnion(node, value, path, coercion);
    case 'intersection':
      return coerce(def.right, coerce(def.left, value, path, coercion), path, coercion);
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
      return coerceScalar(node, value, path, coercion);
  }
}

const holdsDates = memoize((node: ZodNode) =>
  nodesWithin(node).some((inner) => defOf(inner).type === 'date'),
);

export function coerceInput(
  node: ZodNode,
  input: unknown,
  options: ParseOptions,
): { value: unknown; ambiguities: Issue[] } {
  const ambiguities: Issue[] = [];
  const isCoerced = options.convert || holdsDates(node);
  return { value: isCoerced ? coerce(node, input, [], { options, ambiguities }) : input, ambiguities };
}
