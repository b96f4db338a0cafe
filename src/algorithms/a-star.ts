import type { Problem } from "../core/instance.js";
import { neighbours } from "../core/rule.js";
import { meetsThreshold, type Reachability } from "../core/sequence.js";
import { valuesOf } from "../core/set-function.js";
import { type Subset, sameSet, setKey } from "../core/subset.js";
import type { Value } from "../core/value.js";
import { Allowance, answer, exhausted, type SolverOptions } from "./answer.js";
import { stepsAtLeast } from "./heuristic.js";

type Node = { set: Subset; allowed: boolean; closed?: boolean; depth: number; parent?: Node };

/** Algorithm 4. `oracleCalls` counts the distinct sets that it evaluates. */
export function aStar(problem: Problem, threshold: Value, options?: SolverOptions): Reachability {
  const { f, rule, start, target } = problem;
  const allowance = new Allowance(options);
  return answer(problem, threshold, () => {
    const first: Node = { set: start, allowed: true, depth: 0 };
    const nodes = new Map([[setKey(start), first]]);
    const open: Node[][] = [];
    open[stepsAtLeast(rule, start, target)] = [first];
    let expanded = 0;
    for (let score = 0; score < open.length; score++) {
      for (let node = open[score]?.pop(); node; node = open[score].pop()) {
        if (node.closed) continue;
        node.closed = true;
        if (sameSet(node.set, target)) {
          const sequence: Subset[] = [];
          for (let at: Node | undefined = node; at; at = at.parent) sequence.push(at.set);
          return { reachable: true, sequence: sequence.reverse(), oracleCalls: nodes.size };
        }
        allowance.budget.progress("sets expanded", ++expanded);
        const around = [...neighbours(rule, node.set, f.size)];
        const fresh = around.filter((set) => !nodes.has(setKey(set)));
        allowance.reserve(fresh.length * (400 + 32 * node.set.length));
        valuesOf(f, fresh).forEach((value, at) => {
          const allowed = meetsThreshold(f, value, threshold);
          nodes.set(setKey(fresh[at]), { set: fresh[at], allowed, depth: Infinity });
        });
        for (const set of around) {
          const next = nodes.get(setKey(set)) as Node;
          if (!next.allowed || next.depth <= node.depth + 1) continue;
          next.depth = node.depth + 1;
          next.parent = node;
          const total = next.depth + stepsAtLeast(rule, set, target);
          open[total] ??= [];
          open[total].push(next);
        }
      }
    }
    return { ...exhausted("start", expanded), oracleCalls: nodes.size };
  });
}
