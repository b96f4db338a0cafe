import type { Algorithm } from "../core/algorithm.js";
import { InputError } from "../core/errors.js";
import type { Instance } from "../core/instance.js";
import { nameOf } from "../formats/bytes.js";
import { withFittedTolerance } from "../verify/search-tolerance.js";
import { problemFor } from "../verify/solve.js";
import type { Invocation } from "./command.js";
import { type InstanceFlags, withInstance } from "./instance-input.js";

/** As `withInstance`, for the first operand, which must have a start, a target and a rule. */
export function withProblem<T>(
  flags: InstanceFlags,
  invocation: Invocation,
  algorithm: Algorithm | undefined,
  use: (instance: Instance) => Promise<T>,
): Promise<T> {
  const [file] = invocation.operands;
  return withInstance(file, flags, invocation, (instance) => {
    try {
      return use(withFittedTolerance({ ...instance, rule: problemFor(instance, algorithm).rule }));
    } catch (error) {
      throw error instanceof InputError ? error.at({ file: nameOf(file) }) : error;
    }
  });
}
