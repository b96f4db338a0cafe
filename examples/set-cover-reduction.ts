// Set cover reconfiguration as MSReco: count the items covered, and ask for all of them.
//
//   sreco-verify reductions examples/set-cover-reduction.ts
import { defineReduction, setCover } from "sreco-verify";

export default defineReduction({
  source: setCover,
  reduce: ({ items, sets }) => ({
    elements: sets.length,
    function: {
      type: "coverage",
      sets: Object.fromEntries(sets.map((set, index) => [index + 1, set])),
    },
    rule: "tj",
    threshold: items,
  }),
  backward: (set) => set,
});
