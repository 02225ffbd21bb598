import type { Context } from 'hono';

/**
 * The path at which the app is mounted, with no slash at its end: the request's path less the steps of the route
 * that took it. Hono's own helper works only on a context made by the same copy of Hono.
 */
export function mountPath({ req }: Context, route: string): string {
  const steps = req.path.replace(/\/$/, '').split('/');
  const mount = steps.slice(0, steps.length - (route.match(/\/[^/]/g)?.length ?? 0)).join('/');
  // Hono gives the path decoded, and it goes into links and headers.
  return mount.replace(/[^\w/%.~-]+/g, encodeURIComponent);
}
