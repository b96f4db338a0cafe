// Algorithm 3 takes at most |X| + |Y| ≤ 2n steps. A greedy order of m elements asks for m(m + 1)/2
// values.
import { shrinkGrow } from "sreco-verify";
import { costClaim } from "./cost.js";

export default costClaim(
  "theorem-5.3-cost",
  "Algorithm 3 takes at most |X| + |Y| steps and (|X|² + |X| + |Y|² + |Y|)/2 oracle calls.",
  shrinkGrow,
  ({ leaving, entering, shared }) => {
    const [x, y] = [leaving + shared, entering + shared];
    return { steps: x + y, calls: (x * x + x + y * y + y) / 2 };
  },
);
