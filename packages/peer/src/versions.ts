/**
 * For each peer, the oldest version that the tests run and the first that they do not. The manifest cannot hold these:
 * npm would refuse the whole install over a peer that the application uses for something else.
 */
export const SUPPORTED: Readonly<Record<string, readonly [from: string, below: string]>> = {
  '@faker-js/faker': ['9', '11'],
  '@mui/material': ['7', '10'],
  'better-sqlite3': ['11', '14'],
  joi: ['17.2', '19'],
  kysely: ['0.27', '0.30'],
  mongoose: ['8.10', '10'],
  // An older one loses step with the server when a deferred foreign key refuses a write, and then ends the process.
  pg: ['8.4.2', '9'],
  react: ['18', '20'],
  rxjs: ['6.6', '8'],
};

const isOlder = (a: string, b: string): boolean => a.localeCompare(b, 'en', { numeric: true }) < 0;
const warned = new Set<string>();

/** Warns once and does not throw, as an untested version may well work. */
export function checkPeerVersion(name: string, version: string | undefined): void {
  const [from, below] = SUPPORTED[name] ?? [];
  if (!version || !from || !below || warned.has(name)) return;
  if (!isOlder(version, from) && isOlder(version, below)) return;
  warned.add(name);
  console.warn(
    `OmniSchema supports ${name} >=${from} <${below}, but ${version} is installed. If something fails, run: npm install "${name}@>=${from} <${below}"`,
  );
}
