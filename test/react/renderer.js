import { expect } from 'vitest';
import { bundle } from './bundle.js';

/** The shared suite's adapter for a form that `source` starts in the browser. */
export function reactRenderer(source) {
  return {
    scripts: async () => ({
      '/app.js': await bundle(source, {
        format: 'iife',
        minifyWhitespace: true,
        define: { 'process.env.NODE_ENV': '"development"' },
      }),
    }),
    draw: ({ scene, nonce }) =>
      `<div id="app" data-scene="${encodeURIComponent(scene)}"></div><script src="/app.js" nonce="${nonce}"></script>`,
  };
}

/** Opens one of the scenes in scenes.jsx. */
export async function openScene(open, name) {
  const user = await open('SignUp');
  await user.page.evaluate((scene) => globalThis.showScene(scene), name);
  return user;
}

export const eventually = (read) => expect.poll(read, { timeout: 15_000, interval: 20 });
