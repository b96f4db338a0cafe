import { type Algorithm, misuse, readSet } from "../core/algorithm.js";
import type { Budget } from "../core/budget.js";
import { contextOf, type RunOptions } from "../core/context.js";
import type { Problem } from "../core/instance.js";
import { createOracle, type ValueDomain } from "../core/oracle.js";
import { Rational } from "../core/rational.js";
import type { Sequence } from "../core/sequence.js";
import { type SetFunction, valuesOf } from "../core/set-function.js";
import { add, compare, scale, type Value } from "../core/value.js";

export interface AlgorithmRun {
  /** A list of sets. Whether it is a valid sequence is for `findFlaw` to say. */
  readonly sequence: Sequence;
  readonly oracleCalls: number;
}

/** Runs an algorithm on a concrete function. Ties go to the set listed first. */
export function runAlgorithm(
  algorithm: Algorithm,
  { f, start, target }: Omit<Problem, "rule">,
  options?: RunOptions,
): AlgorithmRun {
  const counting = createOracle(f.size, concreteValues(f, contextOf(options).budget));
  const output: unknown = algorithm.run(counting.oracle, [...start], [...target]);
  counting.assertProperUse();
  return { sequence: readSequence(output, f.size), oracleCalls: counting.calls() };
}

/** What an algorithm returned, as sets; an InputError if it is not a list of sets. */
function readSequence(output: unknown, size: number): Sequence {
  if (!Array.isArray(output)) throw misuse("run must return an array of sets, and not a promise");
  return Array.from(output, (item, position) => {
    const set = readSet(item, size);
    if (set) return set;
    throw misuse(`entry ${position} of the output is not a set of distinct indexes below ${size}`);
  });
}

function concreteValues(f: SetFunction, budget: Budget): ValueDomain<Value> {
  return {
    zero: Rational.ZERO,
    add,
    scale,
    compare,
    of(set) {
      budget.check();
      return f.value(set);
    },
    best(sets) {
      budget.check();
      const values = f.values ? valuesOf(f, sets) : sets.map((set) => this.of(set));
      return values.reduce<number>(
        (best, value, position) => (compare(value, values[best]) > 0 ? position : best),
        0,
      );
    },
  };
}
