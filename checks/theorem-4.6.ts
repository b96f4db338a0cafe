// Let f(S) be the edges that touch S plus (n − |S|)/2, and θ = |E| + (n − k)/2, where k is the size
// of a minimum cover. Sets of size k ± 1 fall short of θ, so a tjar sequence can only jump, and only
// between minimum covers.
//
// The paper subtracts (n − |S|)/2. Its case analysis and its θ are those of the sum.
import {
  defineReduction,
  type GraphInstance,
  type InstanceData,
  minimumVertexCover,
} from "sreco-verify";

function withSizeTerm(weight: "1/2" | "-1/2"): (graph: GraphInstance) => InstanceData {
  return ({ vertices, edges, k }) => {
    const outside = { type: "modular", offset: vertices, weights: new Array(vertices).fill(-1) };
    return {
      elements: vertices,
      function: {
        type: "sum",
        terms: [{ function: { type: "incident-edges", edges } }, { weight, function: outside }],
      },
      rule: "tjar",
      threshold: edges.length + (vertices - k) / 2,
    };
  };
}

export default [
  defineReduction({
    id: "theorem-4.6",
    statement:
      "Incident edges plus (n − |S|)/2, with threshold |E| + (n − k)/2, turns minimum vertex cover " +
      "reconfiguration into instances of USReco[tjar] with the same answers and the same sequences.",
    source: minimumVertexCover,
    reduce: withSizeTerm("1/2"),
    backward: (set) => set,
  }),
  defineReduction({
    id: "theorem-4.6-as-printed",
    statement:
      "Incident edges minus (n − |S|)/2, with threshold |E| + (n − k)/2, keeps the answers of " +
      "minimum vertex cover reconfiguration under tjar.",
    expected: "refuted",
    source: minimumVertexCover,
    reduce: withSizeTerm("-1/2"),
    only: ["yes-to-no", "no-to-yes"],
  }),
];
