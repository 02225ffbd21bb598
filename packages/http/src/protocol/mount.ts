import type { Context } from 'hono';

/**
 * The path at which the app is mounted, with no slash at its end: the request's path less the steps of the route
 * that took it. Hono's own helper works only on a context made by the same copy of Hono.
 */
export function mountPath({ req }: Context, route: string): string {
  let mount = req.path.endsWith('/') ? req.path.slice(0, -1) : req.path;
  for (
    let slash = route.indexOf('/');
    slash >= 0 && slash < route.length - 1;
    slash = route.indexOf('/', slash + 1)
  )
    mount = mount.slice(0, Math.max(0, mount.lastIndexOf('/')));
  // Hono gives the path decoded, and it goes into links and headers.
  return mount.replace(/[^\w/%.~-]+/g, encodeURIComponent);
}
