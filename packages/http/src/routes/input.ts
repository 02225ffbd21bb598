import type { Context } from 'hono';
import { compileValue, getOwn } from 'omnischema';
import { parseJson, readBytes } from '../protocol/body.js';
import { Problem } from '../protocol/problem.js';
import type { InputMapping } from './configuration.js';
import { keysOf, valueAt, withValue } from './dotted.js';

const ANY_BODY = /* @__PURE__ */ compileValue({ type: 'Any', label: 'The body' }).with({ jit: false });

/** An operation without a schema gets no deeper data than one with. */
async function readBody(request: Request, maxSize: number): Promise<unknown> {
  const bytes = await readBytes(request, maxSize);
  if (bytes.byteLength === 0) return undefined;
  const body = parseJson(request, bytes);
  const { issues } = ANY_BODY.safeParse(body);
  if (issues) throw new Problem(400, issues[0]?.message ?? '', { issues });
  return body;
}

/** A parameter that is repeated gives a list. */
function queryOf({ req }: Context): object {
  const entries = Object.entries(req.queries());
  return Object.fromEntries(entries.map(([name, values]) => [name, values.length > 1 ? values : values[0]]));
}

/** The name of a header or a parameter may itself hold dots. */
function named(values: object, path: string): unknown {
  return getOwn(values, path) ?? valueAt(values, keysOf(path));
}

function pick(context: Context, body: unknown, { origin, originPath }: InputMapping): unknown {
  if (origin === 'body') return valueAt(body, keysOf(originPath));
  if (origin === 'headers') return named(context.req.header(), originPath.toLowerCase());
  return named(origin === 'route' ? context.req.param() : queryOf(context), originPath);
}

/** The operation's input. It holds only what is mapped, and nothing for a value that the request lacks. */
export async function mapInput(
  context: Context,
  mappings: readonly InputMapping[],
  maxBodySize: number,
): Promise<unknown> {
  const needsBody = mappings.some(({ origin }) => origin === 'body');
  const body = needsBody ? await readBody(context.req.raw, maxBodySize) : undefined;
  return mappings.reduce<unknown>((input, mapping) => {
    const value = pick(context, body, mapping);
    return value === undefined ? input : withValue(input, keysOf(mapping.targetPath), value);
  }, {});
}
