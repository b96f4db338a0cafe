import type { Walk } from "../../audit/branches.js";
import { formatSet } from "../../audit/form.js";
import { conditionsOf } from "../../audit/replay.js";
import { endpointPremises, type Shape } from "../../audit/shape.js";
import type { Algorithm } from "../../core/algorithm.js";
import { type Block, counted, text } from "../../core/block.js";
import { type Budget, OutOfBudget } from "../../core/budget.js";
import { type Context, contextOf } from "../../core/context.js";
import { minimum } from "../../core/value.js";
import { belowRatioQuery, reachesRatioQuery } from "../../symbolic/direct-encoding.js";
import { Exploration } from "../../symbolic/explore.js";
import { loadSolver } from "../../symbolic/linear-program.js";
import { hasFewBranches, mirrorsHold } from "../../symbolic/symmetry.js";
import { findWorstRatio, type WorstCase, type WorstRatio } from "../../symbolic/worst-ratio.js";
import {
  type BoundOptions,
  type BoundResult,
  instanceOf,
  logAlgorithm,
  type Setting,
  settingOf,
} from "./bound.js";
import { certify } from "./certify.js";
import { explainSequence, explainSum } from "./explain.js";
import { showFault } from "./fault.js";
import { confirmByZ3, wantsZ3 } from "./second-route.js";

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
 * choice among ties, with a certificate and a worst case.
 */
export async function boundAlgorithm(
  algorithm: Algorithm,
  shape: Shape,
  options: BoundOptions = {},
): Promise<BoundResult> {
  const setting = settingOf(algorithm.rule, algorithm.assumes, shape, options);
  const context = contextOf(options);
  const confirm = wantsZ3(options, setting.layout.size);
  try {
    const { tree, remarks } = await explore(algorithm, setting, options.symmetry, context.budget);
    const result = tree.fault
      ? showFault(tree, tree.fault, setting)
      : await conclude(tree, setting, confirm && options, context);
    return { ...result, details: [...remarks, ...result.details] };
  } catch (error) {
    if (!(error instanceof OutOfBudget)) throw error;
    const empty = { assumptions: [], evidence: [], details: [], explain: () => [] };
    return { verdict: "undecided", scope: setting.scope, reason: error.message, ...empty };
  }
}

async function conclude(
  tree: Exploration,
  setting: Setting,
  confirm: BoundOptions | false,
  context: Context,
): Promise<BoundResult> {
  const { algorithm, symmetric, layout } = tree.walk;
  const found = findWorstRatio(tree);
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
  } = certify(proposition, certificate, context.budget, algorithm);

  const leaves = [...new Set(found.bounds.map(({ leaf }) => leaf))];
  const pruned = tree.pruned.map(({ path }) => path);
  const second =
    confirm &&
    (await confirmByZ3(
      `bound-${named.algorithm}`,
      [
        [belowRatioQuery(tree.within, layout, leaves, pruned, lower), "unsat"],
        ...(upper ? [[reachesRatioQuery(tree.within, layout, leaves, upper), "sat"] as const] : []),
      ],
      confirm,
      context,
    ));
  const gap = upper
    ? `the worst ratio lies between ${lower} and ${upper}, and the two ends do not meet`
    : `the ratio is at least ${lower}, and no worst case with endpoints above 0 was found`;
  const reason = verdict === "proved" ? (second ? second.unfinished : undefined) : gap;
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
    evidence: [certificate, ...(second ? second.evidence : [])],
    details: [
      text(
        `${counted(leaves.length, "branch", "branches")} checked, and ${pruned.length} ruled out as impossible.`,
      ),
      ...(second ? second.details : []),
      ...(worstCase ? describeWorstCase(worstCase) : []),
    ],
    explain: () => explainLowerBound(tree, found),
  };
}

function describeWorstCase({ instance, bound, attainment, ratio }: WorstCase): Block[] {
  const { sequence } = bound.leaf;
  const values = sequence.map(instance.value);
  const actual = minimum(values).over(minimum([values[0], values[values.length - 1]]));
  const remarks = {
    attained: `The worst case attains ${ratio}:`,
    "other-ties": `The ratio ${ratio} needs a tie to go to a set that is not listed first. On this branch, this instance has the ratio ${actual}:`,
    approached: `The ratio ${ratio} is an infimum, which strict comparisons keep out of reach. This instance comes close, with ${actual}:`,
  };
  return [text(remarks[attainment]), ...explainSequence(instance, sequence)];
}

function explainLowerBound(tree: Exploration, { bounds, worstCase, lower }: WorstRatio): Block[] {
  const { leaf } = worstCase?.bound.ratio.equals(lower) ? worstCase.bound : bounds[0];
  const inner = bounds.filter((bound) => bound.leaf === leaf && bound.sum.length > 0);
  const premises = [...endpointPremises(tree.walk.layout), ...leaf.path.flatMap(conditionsOf)];
  // A long sequence has many proofs of one kind; the lowest set's stands for them.
  const shown =
    inner.length > 4 ? inner.slice(0, 1) : inner.toSorted((a, b) => a.position - b.position);
  const route =
    leaf.sequence.length > 6 ? "" : `, which returns ${leaf.sequence.map(formatSet).join(" → ")}`;
  return [
    text(
      `Proof on the worst branch${route}. Here v = min{f(X), f(Y)}, so both ends are worth at least v.`,
    ),
    ...shown.flatMap(({ position, set, ratio, sum }) => [
      text(`Step ${position} reaches ${formatSet(set)}, which is worth at least ${ratio}·v:`),
      explainSum(sum, tree.within, premises, ({ form }) =>
        form.has("v") ? "endpoint" : "the algorithm's choice",
      ),
    ]),
    ...(shown.length < bounds.filter(({ sum }) => sum.length > 0).length
      ? [text("The other sets and branches have proofs of the same kind; --log writes them all.")]
      : []),
  ];
}
