export { type Curvature, totalCurvature } from "../verify/curvature.js";
export { explainSequence, explainWitness } from "../verify/explain.js";
export { checkInstance, type InstanceCheck } from "../verify/instance-check.js";
export { checkProperties, type PropertyOptions } from "../verify/properties.js";
export type { PropertyResult, PropertyResults } from "../verify/property-result.js";
