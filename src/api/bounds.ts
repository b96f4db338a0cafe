export type { Shape } from "../audit/shape.js";
export type { BoundOptions, BoundResult } from "../verify/proof/bound.js";
export { boundAlgorithm } from "../verify/proof/bound-algorithm.js";
export { boundOptimum } from "../verify/proof/bound-optimum.js";
export { type Fact, witnessEvidence } from "../verify/proof/witness.js";
