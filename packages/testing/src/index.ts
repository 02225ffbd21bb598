export {
  assertConformance,
  type ConformanceOptions,
  type ConformanceReport,
  checkConformance,
  type Disagreement,
} from './conformance/check.js';
export { editLayer, formLayer } from './conformance/form-layers.js';
export type { Layer, Trial, Verdict } from './conformance/layer.js';
export { mongooseLayer } from './conformance/mongoose-layer.js';
export { joiLayer, storeLayer } from './conformance/layers.js';
export type { Probe } from './conformance/probes.js';
export { describePluginContract, type PluginHarness } from './plugin/contract.js';
export type { Outline } from './plugin/outline.js';
export * from './store/index.js';
