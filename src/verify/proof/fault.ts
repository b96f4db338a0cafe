import { evaluate, formatSet } from "../../audit/form.js";
import { questionText, runSymbolically } from "../../audit/replay.js";
import { pointOf } from "../../audit/witness-function.js";
import { math, text } from "../../core/block.js";
import { Rational } from "../../core/rational.js";
import type { ConcreteFunction } from "../../symbolic/concrete.js";
import type { Exploration, Fault } from "../../symbolic/explore.js";
import { Realiser } from "../../symbolic/realise.js";
import { itemSpace, tableSpace } from "../../symbolic/space.js";
import { type BoundResult, instanceOf, type Setting } from "./bound.js";
import { logFact } from "./witness.js";

/** A run that asks one question more often than this is going round in circles. */
const MOST_REPEATS = 10_000;

/** A run that is too long to follow symbolically need not be endless. */
function returnsOn({ walk }: Exploration, f: ConcreteFunction): boolean {
  const at = pointOf(f, () => Rational.ZERO);
  const asked = new Map<string, number>();
  const ending = runSymbolically(walk.algorithm, walk.layout, (question) => {
    const key = questionText(question);
    const repeats = (asked.get(key) ?? 0) + 1;
    asked.set(key, repeats);
    if (repeats > MOST_REPEATS) return undefined;
    if ("form" in question) return evaluate(question.form, at).sign;
    const values = question.sets.map(f.value);
    return values.reduce(
      (best, one, position) => (one.compare(values[best]) > 0 ? position : best),
      0,
    );
  });
  return ending.kind === "returns";
}

/** Finds a function on which an algorithm goes wrong. Without one, the verdict is `undecided`. */
export function showFault(
  tree: Exploration,
  { path, ending, problem }: Fault,
  setting: Setting,
): BoundResult {
  const { layout, within, rule, scope } = setting;
  const spaces = [itemSpace(within, layout), ...(tree.canBeComplete ? [tableSpace(within)] : [])];
  const find = (following: "first-ties" | "any-ties"): ReturnType<Realiser["any"]> => {
    for (const space of spaces) {
      const f = new Realiser(tree.solver, space, layout, path).any(following);
      if (f) return f;
    }
    return undefined;
  };
  const direct = find("first-ties");
  const f = direct ?? find("any-ties");
  const common = { scope, assumptions: [], explain: () => [] };
  if (!f) {
    const reason = `on one branch ${problem}, but no function was found that takes that branch`;
    return { ...common, verdict: "undecided", reason, evidence: [], details: [] };
  }
  if (ending.kind === "endless" && returnsOn(tree, f)) {
    const reason = `on one branch ${problem}, which is as far as a proof follows it, but a plain run does return; try a smaller shape, or f.best in place of many comparisons`;
    return { ...common, verdict: "undecided", reason, evidence: [], details: [] };
  }
  const ties = direct ? "" : ", if a tie goes to a set that is not listed first";
  const sets = ending.kind === "returns" ? ending.sequence : undefined;
  const facts = sets && [
    logFact({ fact: "not-a-sequence", rule, start: layout.start, target: layout.target, sets }),
  ];
  return {
    ...common,
    verdict: "refuted",
    reason: `the algorithm fails: ${problem}${ties}`,
    worstCase: instanceOf(setting, f),
    evidence: facts ? [{ kind: "witness", size: layout.size, function: f.logged, facts }] : [],
    details: sets
      ? [text("It returns:"), math([sets.map(formatSet).join(" → ") || "nothing"])]
      : [],
  };
}
