import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** The kilobytes of a program's browser bundle, minified and gzipped. */
export function bundleSize(contents) {
  const stdin = { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000;
}

export const PROGRAMS = {
  parsing: "import { compile } from 'omnischema'; export default compile({ email: 'Email' }).parse;",
  everything: "export * from 'omnischema';",
  zod: "import * as z from 'zod'; export default z.object({ email: z.email() }).parse;",
  compiledZod: "import * as z from 'zod'; export default z.compile(z.object({ email: z.email() })).parse;",
};
