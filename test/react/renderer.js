import { expect } from 'vitest';
import { bundle } from './bundle.js';

// React's development build draws slowly, so the random records and the 200 rows are left to the other.
const isHeavy = ({ schema }) => typeof schema !== 'string' || schema === 'Long';

/** The shared suite's adapter for the forms that `source` starts in the browser. */
export function reactRenderer(source) {
  const build = (mode) => bundle(source, { format: 'iife', define: { 'process.env.NODE_ENV': `"${mode}"` } });
  return {
    scripts: async () => ({
      '/production.js': await build('production'),
      '/development.js': await build('development'),
    }),
    mount: (page, scene) =>
      page.evaluate(
        ([mode, text]) => globalThis.builds[mode].mount(text),
        [isHeavy(JSON.parse(scene)) ? 'production' : 'development', scene],
      ),
  };
}

export const eventually = (read) => expect.poll(read, { timeout: 15_000, interval: 20 });
