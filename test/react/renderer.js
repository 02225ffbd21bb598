import { expect } from 'vitest';
import { bundle } from './bundle.js';

// React's development build loads slowly, so it draws only these. Between them they have every kind of control.
const WATCHED = ['Everything', 'Employee', 'Shapes', 'SignUp'];

/** The shared suite's adapter for a form that `source` starts in the browser. */
export function reactRenderer(source) {
  const build = (mode) =>
    bundle(source, {
      format: 'iife',
      minify: mode === 'production',
      define: { 'process.env.NODE_ENV': `"${mode}"` },
    });
  return {
    scripts: async () => ({
      '/production.js': await build('production'),
      '/development.js': await build('development'),
    }),
    draw({ scene, nonce }) {
      const mode = WATCHED.includes(JSON.parse(scene).schema) ? 'development' : 'production';
      return `<div id="app" data-scene="${encodeURIComponent(scene)}"></div><script src="/${mode}.js" nonce="${nonce}"></script>`;
    },
  };
}

/** Opens one of the scenes in scenes.jsx. */
export async function openScene(open, name) {
  const user = await open('SignUp');
  await user.page.evaluate((scene) => globalThis.showScene(scene), name);
  return user;
}

export const eventually = (read) => expect.poll(read, { timeout: 15_000, interval: 20 });
