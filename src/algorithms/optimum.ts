import type { Problem } from "../core/instance.js";
import { endpointValue, type Optimum, type Sequence, sequenceValue } from "../core/sequence.js";
import { difference, union } from "../core/subset.js";
import { compare, type Value } from "../core/value.js";
import { aStar } from "./a-star.js";
import { Allowance, type SolverOptions } from "./answer.js";

function directSequence({ rule, start, target }: Problem): Sequence {
  const [leaving, entering] = [[...difference(start, target)], [...difference(target, start)]];
  const sequence = [start];
  while (leaving.length + entering.length > 0) {
    const added = entering.splice(0, 1);
    const removed = rule === "tar" && added.length > 0 ? [] : leaving.splice(0, 1);
    sequence.push(union(difference(sequence[sequence.length - 1], removed), added));
  }
  return sequence;
}

/** The highest value of any sequence, and a shortest sequence that attains it. */
export function findOptimum(problem: Problem, options?: SolverOptions): Optimum {
  const limits = { budget: new Allowance(options).budget, memory: options?.memory };
  const { f } = problem;
  // A search that fails has seen every set around its component; the best of those is the next try.
  for (let upper = endpointValue(problem); ; ) {
    let next: Value = -Infinity;
    const value: typeof f.value = (set) => {
      const worth = f.value(set);
      if (compare(worth, upper) < 0 && compare(worth, next) > 0) next = worth;
      return worth;
    };
    const { size, arithmetic, tolerance, guarantees } = f;
    const watched = { size, arithmetic, tolerance, guarantees, value };
    const found = aStar({ ...problem, f: watched }, upper, limits);
    if (found.reachable) {
      return { exact: true, value: sequenceValue(f, found.sequence), sequence: found.sequence };
    }
    if (found.reachable === null) {
      const sequence = directSequence(problem);
      const lower = sequenceValue(f, sequence);
      return { exact: false, lower, upper, sequence, reason: found.reason };
    }
    upper = next;
  }
}
