// What `#generator` is in a browser bundle. A page seldom parses enough to repay the bytes of a generator.
import { type Interpreter, interpreter } from '../interpret/interpreter.js';

export const backEndFor = (_jit: boolean | undefined): Interpreter => interpreter;

export function specialiserOf(): void {}
