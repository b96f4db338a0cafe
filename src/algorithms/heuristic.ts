import type { Rule } from "../core/rule.js";
import { difference, type Subset } from "../core/subset.js";

/**
 * The distance between two sets when every set is allowed, from the sizes of their differences.
 * A distance in a graph with more edges is admissible and consistent.
 */
export function stepsBetween(rule: Rule, surplus: number, missing: number): number {
  if (rule === "tjar") return Math.max(surplus, missing);
  return rule === "tar" ? surplus + missing : (surplus + missing) / 2;
}

/** The heuristic of Algorithm 4: no sequence from `set` to `target` has fewer steps. */
export function stepsAtLeast(rule: Rule, set: Subset, target: Subset): number {
  return stepsBetween(rule, difference(set, target).length, difference(target, set).length);
}
