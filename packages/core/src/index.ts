import * as api from './api.js';

export * from './api.js';

const OmniSchema: typeof api = { ...api };
export default OmniSchema;

// What require() returns. It needs `default` as well, for code that was compiled from imports.
const commonJs = Object.defineProperty(OmniSchema, 'default', { value: OmniSchema });
export { commonJs as 'module.exports' };
