export { planRecord as bodyOf, planRecord as predicateOf } from '../plan/record.js';
