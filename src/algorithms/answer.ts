import { counted } from "../core/block.js";
import { Budget, OutOfBudget } from "../core/budget.js";
import { contextOf, type RunOptions } from "../core/context.js";
import { ToolFault } from "../core/errors.js";
import type { Problem } from "../core/instance.js";
import { findFlaw, meetsThreshold, type Reachability, type Sequence } from "../core/sequence.js";
import { valuesOf } from "../core/set-function.js";
import { formatValue, type Value } from "../core/value.js";

export interface SolverOptions extends RunOptions {
  /** Megabytes for the sets that a search remembers. Past them the answer is undecided. */
  readonly memory?: number;
}

export const DEFAULT_MEGABYTES = 2048;

/** The time and the memory that one question may use. */
export class Allowance {
  private static readonly ENDLESS = Budget.seconds();
  readonly budget: Budget;
  private readonly megabytes: number;
  private used = 0;

  constructor(options: SolverOptions = {}) {
    this.budget = contextOf({ ...options, budget: options.budget ?? Allowance.ENDLESS }).budget;
    this.megabytes = options.memory ?? DEFAULT_MEGABYTES;
  }

  /** Accounts for memory before it is taken. A negative amount gives some back. */
  reserve(bytes: number): void {
    this.used += bytes;
    if (this.used <= this.megabytes * 2 ** 20) return;
    throw new OutOfBudget(`out of memory at the limit of ${this.megabytes} MB; raise --memory`);
  }
}

/** The reason why no sequence exists, if an endpoint is below the threshold. */
export function endpointBelow({ f, start, target }: Problem, threshold: Value): string | undefined {
  const values = valuesOf(f, [start, target]);
  const end = values.findIndex((value) => !meetsThreshold(f, value, threshold));
  if (end < 0) return undefined;
  const worth = `the ${end === 0 ? "start" : "target"} is worth ${formatValue(values[end])}`;
  return `${worth}, which is below the threshold ${formatValue(threshold)}`;
}

/** The "no" of a search that has seen every set on one side. */
export function exhausted(from: "start" | "target", sets: number): Reachability {
  const other = from === "start" ? "target" : "start";
  const reached = `the ${from} reaches ${counted(sets, "set")} at or above the threshold`;
  return { reachable: false, reason: `${reached}, itself included, but not the ${other}` };
}

/** A sequence that an engine found, after it has been replayed from the definitions. */
export function replayed(problem: Problem, sequence: Sequence, threshold?: Value): Sequence {
  const flaw = findFlaw(problem, sequence, threshold);
  if (!flaw) return sequence;
  throw new ToolFault(`a search returned a flawed sequence: ${flaw.kind} at set ${flaw.position}`);
}

/** What every search shares: the test of the endpoints, the replay, and giving up. */
export function answer(
  problem: Problem,
  threshold: Value,
  search: () => Reachability,
): Reachability {
  try {
    const reason = endpointBelow(problem, threshold);
    if (reason) return { reachable: false, reason };
    const found = search();
    if (found.reachable) replayed(problem, found.sequence, threshold);
    return found;
  } catch (error) {
    if (error instanceof OutOfBudget) return { reachable: null, reason: error.message };
    throw error;
  }
}
