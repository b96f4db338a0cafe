export { bestSwap } from "./algorithms/best-swap.js";
export { greedyOrder } from "./algorithms/greedy.js";
export { greedySwap } from "./algorithms/greedy-swap.js";
export { runAlgorithm } from "./algorithms/run.js";
export { shrinkGrow } from "./algorithms/shrink-grow.js";
export * from "./api/bounds.js";
export * from "./api/check.js";
export * from "./api/families.js";
export * from "./api/formats.js";
export * from "./api/reductions.js";
export * from "./api/search.js";
export * from "./api/solve.js";
export { type Algorithm, defineAlgorithm, type Oracle, type Term } from "./core/algorithm.js";
export { type Block, counted, math, table, text } from "./core/block.js";
export type { Context, RunOptions } from "./core/context.js";
export { InputError, ToolFault } from "./core/errors.js";
export { type ElementName, Ground } from "./core/ground.js";
export type { FunctionData, Instance, InstanceData, Problem } from "./core/instance.js";
export { packageFile } from "./core/package.js";
export type { Property } from "./core/property.js";
export { Rational } from "./core/rational.js";
export type { Rule } from "./core/rule.js";
export {
  endpointValue,
  findFlaw,
  findStepFlaw,
  type Sequence,
  sequenceValue,
} from "./core/sequence.js";
export type { SetFunction } from "./core/set-function.js";
export {
  difference,
  intersection,
  range,
  type Subset,
  subsetsOf,
  toSubset,
  union,
} from "./core/subset.js";
export { compare, formatValue, toNumber, type Value } from "./core/value.js";
export type { Verdict } from "./core/verdict.js";
export { readInstance } from "./formats/instance-file.js";
export { buildInstance, problemOf } from "./functions/instance.js";
export {
  type Claim,
  defineClaim,
  type Outcome,
  type OutOfReach,
  type ScopeOptions,
  type Task,
} from "./verify/claim.js";
export { verifyClaim } from "./verify/run-task.js";
