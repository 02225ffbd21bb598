export { toJoi } from './to-joi.js';
export { defineJoiType, type JoiRule } from './type-rules.js';
