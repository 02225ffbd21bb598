// Applies the files in a process of its own, which kills itself at the first progress of a given phase.
import { applyMigrations } from 'omnischema/migrations';
import { engineOf, importPlain } from './engines.js';

const [url, dir, fatalPhase] = process.argv.slice(2);
const onProgress = ({ phase }) => phase === fatalPhase && process.kill(process.pid, 'SIGKILL');
await applyMigrations((await engineOf(url)).driver, { dir, onProgress, importModule: importPlain });
