export * from '../runtime/options.js';
