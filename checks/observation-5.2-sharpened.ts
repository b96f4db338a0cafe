// Observation 5.2 gives an instance on which Algorithm 2 reaches 3/4 of the optimum. It can do worse:
//
//   f(sequence of Algorithm 2) = optimum / 2
//
// on four elements. By Theorem 5.1 nothing is worse than that, since the optimum is at most
// min{f(X), f(Y)}. The instance is not stored: it is the first that a search below 2/3 finds.
import {
  type Context,
  defineClaim,
  greedySwap,
  type Outcome,
  ratioSearchClaim,
  text,
  verifyClaim,
} from "sreco-verify";

const SIZE = 4;

async function halfIsAttained(context: Context): Promise<Outcome> {
  const below = ratioSearchClaim(greedySwap, "2/3", { against: "optimum", size: SIZE, samples: 0 });
  const { counterexamples, evidence, reason } = await verifyClaim(below, context);
  if (reason) return { verdict: "undecided", cases: 0, reason };
  const [found] = counterexamples;
  if (found?.data?.ratio === "1/2") {
    const witnesses = evidence.filter(({ kind }) => kind === "witness");
    return { verdict: "proved", cases: 1, evidence: witnesses, details: found.details };
  }
  const missing = { kind: "ratio", details: [text("No instance on these shapes is below 2/3.")] };
  return { verdict: "refuted", cases: 1, counterexamples: [found ?? missing] };
}

export default defineClaim({
  id: "observation-5.2-sharpened",
  statement: "On some instance, the sequence of Algorithm 2 is worth exactly half of the optimum.",
  expected: "proved",
  scope: () => `one instance, found among all shapes with n ≤ ${SIZE}`,
  tasks: () => [{ label: "search against the optimum", run: halfIsAttained }],
});
