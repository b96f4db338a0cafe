import type { Walk } from "../../audit/branches.js";
import type { NumberedShape } from "../../audit/shape.js";
import type { Algorithm } from "../../core/algorithm.js";
import { type Block, counted, text } from "../../core/block.js";
import { type Budget, OutOfBudget } from "../../core/budget.js";
import { type Context, contextOf } from "../../core/context.js";
import { ToolFault } from "../../core/errors.js";
import { belowRatioQuery, reachesRatioQuery } from "../../symbolic/direct-encoding.js";
import { Exploration, type Leaf } from "../../symbolic/explore.js";
import { loadSolver } from "../../symbolic/linear-program.js";
import { hasFewBranches, mirrorsHold } from "../../symbolic/symmetry.js";
import { findWorstRatio, type WorstRatio } from "../../symbolic/worst-ratio.js";
import {
  type BoundOptions,
  type BoundResult,
  instanceOf,
  logAlgorithm,
  type Setting,
  settingOf,
} from "./bound.js";
import { certify } from "./certify.js";
import { describeWorstCase, explainLowerBound } from "./explain-ratio.js";
import { showFault } from "./fault.js";
import { type Confirmation, confirmByZ3, wantsZ3 } from "./second-route.js";
import { type Attempt, worstNumbering } from "./worst-numbering.js";

/** Sets that the test of a declared symmetry may ask about, for a user's algorithm and for ours. */
const MIRROR_EFFORT = { module: 1_000_000, builtIn: 20_000 };

/** Explores an algorithm, using its declared symmetry only if it is wanted and passes a test. */
export async function explore(
  algorithm: Algorithm,
  { layout, within }: Setting,
  symmetry: boolean | undefined,
  budget: Budget,
): Promise<{ tree: Exploration; remarks: Block[] }> {
  const solver = await loadSolver(budget);
  const whole: Walk = { algorithm, layout, symmetric: false, budget };
  const remarks: Block[] = [];
  if (algorithm.symmetric && (symmetry ?? !hasFewBranches(whole))) {
    const tree = new Exploration({ ...whole, symmetric: true }, within, solver);
    const effort = logAlgorithm(algorithm, true).module
      ? MIRROR_EFFORT.module
      : MIRROR_EFFORT.builtIn;
    if (tree.fault || mirrorsHold(tree.walk, tree.leaves, effort)) return { tree, remarks };
    remarks.push(
      text("The algorithm does not treat elements alike as it declares, so every branch was run."),
    );
  }
  return { tree: new Exploration(whole, within, solver), remarks };
}

/**
 * The exact worst ratio of an algorithm to min{f(X), f(Y)}, over every function of a shape and every
 * choice among ties, with a certificate and a worst case. Unless the shape has an `order`, a user's
 * algorithm is also run with its elements numbered in other ways, and the worst is reported.
 */
export function boundAlgorithm(
  algorithm: Algorithm,
  shape: NumberedShape,
  options: BoundOptions = {},
): Promise<BoundResult> {
  const renumber = shape.order === undefined && logAlgorithm(algorithm, false).module === true;
  return boundNumberings(algorithm, shape, options, renumber);
}

/** Without `renumber`, the result is about the shape's own numbering alone. */
export async function boundNumberings(
  algorithm: Algorithm,
  shape: NumberedShape,
  options: BoundOptions,
  renumber: boolean,
): Promise<BoundResult> {
  const settingIn = (order?: string): Setting =>
    settingOf(algorithm.rule, algorithm.assumes, { ...shape, order }, options);
  const { scope, layout } = settingIn(shape.order);
  const context = contextOf(options);
  const confirm = wantsZ3(options, layout.size);
  const attempt = async (order?: string): Promise<Attempt> => {
    const setting = settingIn(order);
    const { tree, remarks } = await explore(algorithm, setting, options.symmetry, context.budget);
    const { found, result } = settle(tree, setting);
    return { tree, found, result: { ...result, details: [...remarks, ...result.details] } };
  };
  try {
    const first = await attempt(shape.order);
    const worst = renumber ? await worstNumbering(first, shape, attempt) : first;
    return confirm ? await confirmed(worst, options, context) : worst.result;
  } catch (error) {
    if (!(error instanceof OutOfBudget)) throw error;
    const empty = { assumptions: [], evidence: [], details: [], explain: () => [] };
    return { verdict: "undecided", scope, reason: error.message, ...empty };
  }
}

function settle(tree: Exploration, setting: Setting): Omit<Attempt, "tree"> {
  if (tree.fault) return { result: showFault(tree, tree.fault, setting) };
  const found = findWorstRatio(tree);
  try {
    return { found, result: conclude(tree, setting, found) };
  } catch (error) {
    // The checker runs the algorithm again, and one that keeps state may have changed by then.
    const change = error instanceof ToolFault && tree.findChange();
    if (!change) throw error;
    return { result: showFault(tree, change, setting) };
  }
}

function conclude(tree: Exploration, setting: Setting, found: WorstRatio): BoundResult {
  const { algorithm, symmetric } = tree.walk;
  const { lower, worstCase } = found;
  const upper = worstCase?.ratio;
  const named = logAlgorithm(algorithm, symmetric);
  const proposition = {
    kind: "algorithm-ratio",
    ...named,
    ...setting.logged,
    ratio: `${lower}`,
    exact: true,
  };
  const certificate = { kind: "certificate", ...found.evidence } as const;
  const {
    verdict,
    says,
    assumptions = [],
  } = certify(proposition, certificate, tree.walk.budget, algorithm);

  const branches = counted(leavesOf(found).length, "branch", "branches");
  const gap = upper
    ? `the worst ratio lies between ${lower} and ${upper}, and the two ends do not meet`
    : `the ratio is at least ${lower}, and no worst case with endpoints above 0 was found`;
  const reason = verdict === "proved" ? undefined : gap;
  return {
    verdict: reason ? "undecided" : "proved",
    scope: setting.scope,
    ratio: reason ? undefined : lower,
    lower,
    upper,
    worstCase: worstCase && instanceOf(setting, worstCase.instance),
    attained: worstCase && worstCase.attainment === "attained",
    assumptions,
    reason,
    proposition,
    statement: says,
    evidence: [certificate],
    details: [
      text(`${branches} checked, and ${tree.pruned.length} ruled out as impossible.`),
      ...(worstCase ? describeWorstCase(worstCase) : []),
    ],
    explain: () => explainLowerBound(tree, found),
  };
}

function leavesOf({ bounds }: WorstRatio): Leaf[] {
  return [...new Set(bounds.map(({ leaf }) => leaf))];
}

async function confirmed(
  { tree, found, result }: Attempt,
  options: BoundOptions,
  context: Context,
): Promise<BoundResult> {
  if (!found) return result;
  const second = await confirmRatio(tree, found, leavesOf(found), options, context);
  const reason = result.reason ?? second.unfinished;
  return {
    ...result,
    ...(reason && { verdict: "undecided", ratio: undefined, reason }),
    evidence: [...result.evidence, ...second.evidence],
    details: [...second.details, ...result.details],
  };
}

/** Branches times subsets, past which Z3 takes many seconds. */
const Z3_WORK_BY_DEFAULT = 500;

function confirmRatio(
  tree: Exploration,
  { lower, worstCase }: WorstRatio,
  leaves: readonly Leaf[],
  options: BoundOptions,
  context: Context,
): Promise<Confirmation> {
  const { within, walk } = tree;
  const work = (leaves.length + tree.pruned.length) * 2 ** within.size;
  const whole = options.engine === "both" || work <= Z3_WORK_BY_DEFAULT;
  const worst = [worstCase?.bound.leaf ?? leaves[0]];
  const pruned = whole ? tree.pruned.map(({ path }) => path) : [];
  const questions: [string[], "sat" | "unsat"][] = [
    [belowRatioQuery(within, walk.layout, whole ? leaves : worst, pruned, lower), "unsat"],
  ];
  if (worstCase)
    questions.push([reachesRatioQuery(within, walk.layout, worst, worstCase.ratio), "sat"]);
  const what = whole ? "the same ratio" : "the same ratio on the worst branch";
  return confirmByZ3(`bound-${walk.algorithm.name}`, what, questions, options, context);
}
