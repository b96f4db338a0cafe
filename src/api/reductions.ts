export { defineReduction } from "../verify/reduction/define.js";
export { inequalityTask, type RealInequality } from "../verify/reduction/inequality.js";
export {
  defineMaximizationReduction,
  type MaximizationReduction,
} from "../verify/reduction/maximization.js";
export {
  defineProblem,
  type Graph,
  type ReconfigurationProblem,
  type Solution,
} from "../verify/reduction/problem.js";
export type { Reduction } from "../verify/reduction/reduction.js";
export { type Formula, naeSat, threeSat } from "../verify/reduction/sources/formula-problems.js";
export {
  type GraphInstance,
  independentSet,
  maximumIndependentSet,
  minimumVertexCover,
  vertexCover,
} from "../verify/reduction/sources/graph-problems.js";
export { type SetCoverInstance, setCover } from "../verify/reduction/sources/set-cover.js";
