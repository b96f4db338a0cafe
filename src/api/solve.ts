export { aStar } from "../algorithms/a-star.js";
export type { SolverOptions } from "../algorithms/allowance.js";
export { breadthFirst } from "../algorithms/breadth-first.js";
export { stepsAtLeast } from "../algorithms/heuristic.js";
export { findOptimum } from "../algorithms/optimum.js";
export type { Optimum, Reachability } from "../core/sequence.js";
export { type SolveOptions, type SolveResult, solve } from "../verify/solve.js";
export { type Study, type StudyOptions, type StudyRun, study } from "../verify/study.js";
