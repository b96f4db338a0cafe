// best-swap takes the most valuable swap at each step. It is not in the paper. Its worst ratios beat
// the 1/2, 2/3 and 1/2 of Algorithm 2 on the same shapes.
import { bestSwap, defineClaim, ratioTask } from "sreco-verify";
import { exchange } from "./shapes.js";

export default defineClaim({
  id: "best-swap",
  statement: "The worst ratio of best-swap is exactly 3/4, 8/11 and 5/7 for |X∖Y| = 2, 3 and 4.",
  expected: "proved",
  scope: () =>
    "every monotone submodular f on X ∪ Y, for disjoint X and Y; 2 and 3 on every branch, and all three by symmetry",
  tasks: () =>
    ["3/4", "8/11", "5/7"].flatMap((ratio, index) =>
      (index < 2 ? [false, true] : [true]).map((symmetry) => {
        const engine = symmetry && index < 2 ? "both" : "lp";
        return ratioTask(bestSwap, {
          shape: exchange(index + 2),
          ratio,
          exact: true,
          symmetry,
          engine,
        });
      }),
    ),
});
