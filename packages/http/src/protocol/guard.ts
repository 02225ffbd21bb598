import type { Context } from 'hono';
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
