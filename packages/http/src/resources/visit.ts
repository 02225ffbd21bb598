export { noSuchRecord, RequestContext as Visit, type Settings } from './request-context.js';
