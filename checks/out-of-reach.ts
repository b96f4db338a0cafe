// What the paper proves or cites that no finite check can establish.
import type { OutOfReach } from "sreco-verify";

export default [
  {
    id: "observation-4.1",
    statement: "MSReco, USReco[tar] and USReco[tjar] are in PSPACE.",
    reason:
      "Membership in a complexity class is about all input sizes; it rests on Savitch's theorem.",
  },
  {
    id: "pspace-hardness",
    statement:
      "3-SAT Reconfiguration and Monotone Not-All-Equal 3-SAT Reconfiguration are PSPACE-hard.",
    reason:
      "The paper cites this (Gopalan et al. 2009; Cardinal et al. 2020). The reductions from them are checked on small instances only.",
  },
  {
    id: "oracle-lower-bound",
    statement:
      "Beating 1/2 for unconstrained submodular maximization takes exponentially many oracle calls.",
    reason:
      "Theorems 6.2 and 6.3 cite this (Feige et al. 2011). It is about all algorithms and all input sizes.",
  },
] satisfies OutOfReach[];
