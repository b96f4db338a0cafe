// Let f(S) count the edges that touch S. It is monotone and submodular, and f(S) = |E| exactly when
// S is a vertex cover. So two minimum covers are connected by token jumping exactly when a sequence
// under tj keeps f at |E|.
import { defineReduction, minimumVertexCover } from "sreco-verify";

export default defineReduction({
  id: "theorem-4.2",
  statement:
    "Counting incident edges, with threshold |E|, turns minimum vertex cover reconfiguration into " +
    "instances of MSReco with the same answers and the same sequences.",
  source: minimumVertexCover,
  reduce: ({ vertices, edges }) => ({
    elements: vertices,
    function: { type: "incident-edges", edges },
    rule: "tj",
    threshold: edges.length,
  }),
  backward: (set) => set,
});
