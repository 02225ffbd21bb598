export * from '../runtime/run.js';
