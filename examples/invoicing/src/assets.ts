import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { Hono } from 'hono';

/** Bundles the React page at start-up, and serves its script and its styles. */
export async function createAssets(): Promise<Hono> {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('page/main.tsx', import.meta.url))],
    outdir: 'assets',
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  const assets = new Hono();
  for (const { path, text } of outputFiles) {
    const type = path.endsWith('.css') ? 'text/css' : 'text/javascript';
    assets.get(`/assets/${basename(path)}`, (c) =>
      c.body(text, 200, { 'content-type': `${type}; charset=utf-8` }),
    );
  }
  return assets;
}
