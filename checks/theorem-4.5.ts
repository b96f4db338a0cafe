// For a monotone 3-CNF formula with m clauses, let f(S) count the clauses that have a true and a
// false variable when S is the set of true ones. It is submodular, and flipping a variable is a tar
// step. So two not-all-equal assignments are connected exactly when a sequence keeps f at m.
import { defineReduction, naeSat } from "sreco-verify";

export default defineReduction({
  id: "theorem-4.5",
  statement:
    "Counting not-all-equal clauses, with threshold m, turns monotone NAE 3-SAT reconfiguration " +
    "into instances of USReco[tar] with the same answers and the same sequences.",
  source: naeSat,
  reduce: ({ variables, clauses }) => ({
    elements: variables,
    function: { type: "nae-clauses", clauses },
    rule: "tar",
    threshold: clauses.length,
  }),
  backward: (set) => set,
});
