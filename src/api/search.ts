export {
  functionArbitrary,
  type GeneratorOptions,
  type InstanceGeneratorOptions,
  instanceArbitrary,
} from "../enumerate/arbitraries.js";
export { type SmallFunctionOptions, smallFunctions } from "../enumerate/small-functions.js";
export type { TableInstance } from "../enumerate/small-instance.js";
export type { Case } from "../verify/search/case.js";
export { type Conjecture, defineConjecture } from "../verify/search/conjecture.js";
export { type ConjectureOptions, conjectureClaim } from "../verify/search/conjecture-claim.js";
export { type RatioSearchOptions, ratioSearchClaim } from "../verify/search/ratio-claim.js";
