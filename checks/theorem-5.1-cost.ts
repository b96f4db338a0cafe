// Algorithm 2 takes k′ = |X∖Y| ≤ k steps, and its two greedy orders ask for k′(k′ + 1) values.
import { greedySwap } from "sreco-verify";
import { costClaim } from "./cost.js";

export default costClaim(
  "theorem-5.1-cost",
  "With k′ = |X∖Y|, Algorithm 2 takes at most k′ steps and k′(k′ + 1) oracle calls.",
  greedySwap,
  ({ leaving }) => ({ steps: leaving, calls: leaving * (leaving + 1) }),
);
