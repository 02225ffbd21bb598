/** Headers stay a plain object, which the Node adapter sends several times faster than a `Headers`. */
export function json(body: unknown, status: number, headers?: Readonly<Record<string, string>>): Response {
  return new Response(JSON.stringify(body), {
    status,
    // What a request may see depends on who sent it, so no shared cache may keep it.
    headers: { 'content-type': 'application/json', 'cache-control': 'private, no-cache', ...headers },
  });
}
