/** The headers stay a plain object, which the Node adapter sends faster than a `Headers`. It is added to. */
export function json(body: unknown, status: number, headers: Record<string, string> = {}): Response {
  headers['content-type'] ??= 'application/json';
  // What a request may see depends on who sent it, so no shared cache may keep it.
  headers['cache-control'] = 'private, no-cache';
  return new Response(JSON.stringify(body), { status, headers });
}
