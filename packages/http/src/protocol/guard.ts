import type { Context } from 'hono';
import { basePath, baseRoutePath } from 'hono/route';
import type { ServerOptions } from '../options.js';
import { explain, Problem } from './problem.js';

type Handler = (context: Context) => Promise<Response>;

/** Answers every error of a handler, whatever was thrown, and whatever app the handler is mounted in. */
export function guarded(
  handle: Handler,
  options: ServerOptions,
  show: (problem: Problem, context: Context) => Response,
): Handler {
  return async (context) => {
    try {
      return await handle(context);
    } catch (error) {
      const outcome = explain(error, context.req.raw, options);
      return outcome instanceof Problem ? show(outcome, context) : outcome;
    }
  };
}

/** The path at which the app is mounted, with no slash at its end. */
export function mountPath(context: Context): string {
  if (baseRoutePath(context) === '/') return '';
  // Hono gives it decoded, and it goes into links and headers.
  return basePath(context)
    .replace(/\/$/, '')
    .replace(/[^\w/%.~-]+/g, encodeURIComponent);
}
