export type { Objective } from "../functions/answers.js";
export { instanceFromFunction, type ObjectiveOptions } from "../functions/from-function.js";
