import { mongoose } from './peer.js';

export const IS_MONGOOSE_8 = mongoose.version.startsWith('8.');

/** Mongoose 8 gives a `pre` hook a callback before its arguments, and waits for that or for a promise. */
export function preHook<Self, Given>(hook: (this: Self, given?: Given) => void): never {
  function withCallback(this: Self, next: () => void, given?: Given): void {
    hook.call(this, given);
    next();
  }
  return (IS_MONGOOSE_8 ? withCallback : hook) as never;
}
