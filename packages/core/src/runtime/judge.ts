import type { Judge } from '../fields/spec.js';
import type { ParseOptions } from './options.js';
import type { Run, Step } from './run.js';

/** The options for a value that lies inside `depth` containers, and is parsed as if it stood alone. */
export function optionsAt({ options, maxDepth }: Run, depth: number): ParseOptions {
  return depth === 0 ? options : { ...options, maxDepth: maxDepth - depth };
}

export function judgeStep(judge: Judge, builds: boolean): Step {
  return (value, run, depth) => {
    const result = judge(value, optionsAt(run, depth), !builds);
    if (result.success) return result.data;
    for (const issue of result.issues) run.add({ ...issue });
    return undefined;
  };
}
