import { findOptimum } from "../../algorithms/optimum.js";
import { LARGEST_WITNESS_TABLE } from "../../audit/witness-function.js";
import type { Budget } from "../../core/budget.js";
import type { Instance, Problem } from "../../core/instance.js";
import { asRational } from "../../core/value.js";
import type { Evidence } from "../claim.js";
import { witnessEvidence } from "../proof/witness.js";

/** The value of the best sequence in a target, as evidence that `audit` evaluates again. */
export function optimumWitness(
  problem: Problem & Pick<Instance, "ground">,
  budget: Budget,
): Evidence[] {
  const { f, rule, start, target } = problem;
  if (f.size > LARGEST_WITNESS_TABLE) return [];
  const optimum = findOptimum(problem, { budget });
  budget.check();
  const value = optimum.exact && asRational(optimum.value);
  return value ? witnessEvidence(problem, [{ fact: "optimum", rule, start, target, value }]) : [];
}
