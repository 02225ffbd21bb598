import { createRequire } from 'node:module';

interface Manifest {
  readonly version: string;
  readonly exports: Readonly<Record<string, string>>;
}

export const ownRequire = createRequire(import.meta.url);
export const manifest = ownRequire('omnischema/package.json') as Manifest;
