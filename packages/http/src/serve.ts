import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';

/** A Hono app, or anything else that answers requests. */
export interface Fetcher {
  fetch(request: Request, environment?: unknown): Response | Promise<Response>;
}

/** A Hono app of any version. TypeScript takes two versions' classes for different types, though they work together. */
export interface AnyHono extends Fetcher {
  readonly routes: readonly unknown[];
}

export interface ServeOptions {
  /** The default is 3000, and 0 takes a free one. */
  readonly port?: number | undefined;
  /** The default is `'127.0.0.1'`, which no other machine can reach. */
  readonly hostname?: string | undefined;
}

export interface RunningServer {
  /** Such as `http://127.0.0.1:3000`. */
  readonly url: string;
  readonly port: number;
  /** As a Node server's. */
  address(this: void): AddressInfo;
  /** Stops listening, and gives the requests under way five seconds to finish. Await it, or give a callback. */
  close(this: void, onClosed?: () => void): Promise<void>;
}

const GRACE_MILLISECONDS = 5000;
const SWEEP_MILLISECONDS = 20;

/**
 * Runs an app on Node. It resolves once the port is open, and rejects if it cannot be opened.
 *
 * @example
 * const { url, close } = await serve(app, { port: 8080 });
 */
export async function serve(
  app: Fetcher,
  { port = 3000, hostname = '127.0.0.1' }: ServeOptions = {},
): Promise<RunningServer> {
  const server = createServer(getRequestListener((request, bindings) => app.fetch(request, bindings)));
  await once(server.listen(port, hostname), 'listening');
  const address = server.address() as AddressInfo;

  async function stop(): Promise<void> {
    // A kept-alive connection that is busy now would otherwise stay open after its response.
    const sweep = setInterval(() => server.closeIdleConnections(), SWEEP_MILLISECONDS);
    const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MILLISECONDS);
    await once(server.close(), 'close');
    clearInterval(sweep);
    clearTimeout(deadline);
  }

  let stopped: Promise<void> | undefined;
  return {
    url: `http://${hostname.includes(':') ? `[${hostname}]` : hostname}:${address.port}`,
    port: address.port,
    address: () => address,
    async close(onClosed) {
      await (stopped ??= stop());
      // A signal's listener is given the signal's name.
      if (typeof onClosed === 'function') onClosed();
    },
  };
}

/**
 * An app as a listener for `node:http` or Express. Give `createApp` the same path as its `basePath`.
 *
 * @example
 * express().use('/office', toNodeListener(createApp({ store, schemas, authorize, basePath: '/office' })));
 */
export function toNodeListener(
  app: Fetcher,
): (request: IncomingMessage, response: ServerResponse) => Promise<void> {
  const listener = getRequestListener((request, bindings) => app.fetch(request, bindings), {
    overrideGlobalObjects: false,
  });
  return (request: IncomingMessage & { originalUrl?: string }, response) => {
    // Express cuts the mount path off, and links need it.
    request.url = request.originalUrl ?? request.url;
    return listener(request, response);
  };
}
