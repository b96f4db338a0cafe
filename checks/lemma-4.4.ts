// A formula with n variables and m clauses becomes a graph: an edge for each variable, with a vertex
// for each of its literals; a clique for each clause, likewise; and edges between opposite literals.
// A satisfying assignment picks one true literal from each of these n + m parts, and what is left is
// a minimum vertex cover. Two assignments are connected by flips exactly when such covers are
// connected by token jumping, provided that no clause holds both x and ¬x.
import {
  defineReduction,
  type Formula,
  type GraphInstance,
  minimumVertexCover,
  type Reduction,
  range,
  threeSat,
} from "sreco-verify";

/** Vertices are numbered along the parts, so 2v − 1 stands for the variable v and 2v for ¬v. */
function verticesOf({
  variables,
  clauses,
}: Formula): { id: number; part: number; literal: number }[] {
  const parts = [...range(variables, 1).map((variable) => [variable, -variable]), ...clauses];
  let id = 0;
  return parts.flatMap((literals, part) =>
    literals.map((literal) => ({ id: ++id, part, literal })),
  );
}

export const reduction: Reduction<Formula, GraphInstance> = {
  id: "lemma-4.4",
  statement:
    "The graph of variable edges and clause cliques turns 3-SAT reconfiguration into minimum " +
    "vertex cover reconfiguration with the same answers, and its sequences map back to flips.",
  source: threeSat,
  target: minimumVertexCover,
  reduce(formula) {
    const vertices = verticesOf(formula);
    const edges: [number, number][] = [];
    for (const u of vertices) {
      for (const v of vertices.slice(u.id)) {
        if (u.part === v.part || u.literal === -v.literal) edges.push([u.id, v.id]);
      }
    }
    const k = vertices.length - formula.variables - formula.clauses.length;
    return { vertices: vertices.length, edges, k };
  },
  forward(trueVariables, formula) {
    const served = new Set<number>();
    const cover: number[] = [];
    for (const { id, part, literal } of verticesOf(formula)) {
      const isTrue = trueVariables.includes(Math.abs(literal)) === literal > 0;
      if (isTrue && !served.has(part)) served.add(part);
      else cover.push(id);
    }
    return cover;
  },
  backward: (cover, { variables }) =>
    range(variables, 1).filter((variable) => !cover.includes(2 * variable - 1)),
};

export default defineReduction(reduction);
