import { branchesOf } from "../../audit/branches.js";
import type { Form } from "../../audit/form.js";
import { conditionsOf } from "../../audit/replay.js";
import { layOut, type Shape } from "../../audit/shape.js";
import type { Algorithm } from "../../core/algorithm.js";
import { Budget } from "../../core/budget.js";
import { InputError } from "../../core/errors.js";
import type { Sequence } from "../../core/sequence.js";
import type { Subset } from "../../core/subset.js";

/** One way that a run can go. */
export interface SymbolicRun {
  readonly size: number;
  readonly start: Subset;
  readonly target: Subset;
  /** Forms that are at least 0 on every function that takes this branch. */
  readonly given: readonly Form[];
  readonly sequence: Sequence;
  readonly oracleCalls: number;
}

/** Every way that an algorithm can go on a shape, whether or not a function takes it that way. */
export function* symbolicRuns(
  algorithm: Algorithm,
  shape: Shape,
  symmetric = false,
): Generator<SymbolicRun> {
  const layout = layOut(shape);
  for (const { path, ending } of branchesOf({
    algorithm,
    layout,
    symmetric,
    budget: Budget.seconds(),
  })) {
    if (ending.kind !== "returns")
      throw new InputError("user-code", `the algorithm fails: ${ending.problem}`);
    const given = path.flatMap(conditionsOf).map(({ form }) => form);
    yield { ...layout, given, sequence: ending.sequence, oracleCalls: ending.oracleCalls };
  }
}
