import type { Run, Step } from '../runtime/run.js';
import type { Deferred } from '../support/call.js';

export { type Mode, modeOfCall } from '../plan/mode.js';
export type Body = Deferred<Step>;
export type Predicate = Body | ((value: unknown, run: Run) => boolean);
