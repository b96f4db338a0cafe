export {
  functionArbitrary,
  type GeneratorOptions,
  type InstanceGeneratorOptions,
  instanceArbitrary,
} from "../enumerate/arbitraries.js";
export { type SmallFunctionOptions, smallFunctions } from "../enumerate/small-functions.js";
export type { TableInstance } from "../enumerate/small-instance.js";
