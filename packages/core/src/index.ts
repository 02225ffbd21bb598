import * as api from './api.js';

export * from './api.js';

/** `require()` returns this too, so it has `default` for code that was compiled from imports. */
function createDefaultExport(): typeof api {
  const everything = { ...api };
  return Object.defineProperty(everything, 'default', { value: everything });
}

const OmniSchema = /* @__PURE__ */ createDefaultExport();

export default OmniSchema;
export { OmniSchema as 'module.exports' };
