// Theorem 4.6 without its size term. Under tjar nothing stops a cover from growing, so any two
// covers are connected through the set of all vertices.
//
//   sreco-verify reductions examples/broken-reduction.mjs
export default {
  source: "minimum-vertex-cover",
  reduce: ({ vertices, edges }) => ({
    elements: vertices,
    function: { type: "incident-edges", edges },
    rule: "tjar",
    threshold: edges.length,
  }),
};
