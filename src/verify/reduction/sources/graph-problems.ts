import * as z from "zod";
import { type Block, counted, text } from "../../../core/block.js";
import { OutOfBudget } from "../../../core/budget.js";
import type { InstanceData } from "../../../core/instance.js";
import { range } from "../../../core/subset.js";
import { lowestBit } from "../../../enumerate/canonical-graph.js";
import { combinations } from "../../../enumerate/formulas.js";
import type { Graph6 } from "../../../enumerate/graph6.js";
import { graphParts, graphsOfOrder, MOST_GENERATED_VERTICES } from "../../../enumerate/graphs.js";
import { popcount } from "../../../enumerate/masks.js";
import type { Graph, ReconfigurationProblem, Solution } from "../problem.js";
import { MOST_ELEMENTS, MOST_SETS, toSolution } from "../solutions.js";
import { flawOf } from "./shared.js";

/** A graph, and the number of vertices in each solution. */
export type GraphInstance = Graph & { readonly k: number };

const count = z.number().int().min(0);
const schema = z.strictObject({
  vertices: count,
  edges: z.array(z.tuple([count, count])),
  k: count,
});

export function numberedFromOne({ vertices, edges }: Graph6): Graph {
  return { vertices, edges: edges.map(([u, v]) => [u + 1, v + 1]) };
}

function adjacencyOf({ vertices, edges }: Graph): number[] {
  const rows = new Array<number>(vertices).fill(0);
  for (const [u, v] of edges) {
    rows[u - 1] |= 1 << (v - 1);
    rows[v - 1] |= 1 << (u - 1);
  }
  return rows;
}

function independenceNumber(graph: Graph): number {
  const rows = adjacencyOf(graph);
  let best = 0;
  const extend = (size: number, free: number): void => {
    best = Math.max(best, size);
    for (let rest = free; size + popcount(rest) > best; rest &= rest - 1) {
      extend(size + 1, rest & (rest - 1) & ~rows[lowestBit(rest)]);
    }
  };
  extend(0, 2 ** graph.vertices - 1);
  return best;
}

function independentSets(graph: Graph, size: number): number[] {
  const rows = adjacencyOf(graph);
  const found: number[] = [];
  const extend = (chosen: number, needed: number, free: number): void => {
    if (needed === 0 && found.push(chosen) > MOST_SETS) {
      throw new OutOfBudget(`a graph has more than ${MOST_SETS} solutions`);
    }
    for (let rest = free; needed > 0 && popcount(rest) >= needed; rest &= rest - 1) {
      extend(chosen | (rest & -rest), needed - 1, rest & (rest - 1) & ~rows[lowestBit(rest)]);
    }
  };
  extend(0, size, 2 ** graph.vertices - 1);
  return found;
}

export function describeGraph(graph: Graph, start?: Solution, target?: Solution): Block[] {
  const { vertices, edges } = graph;
  const listed = edges.map((edge) => edge.join("–")).join(", ");
  const ending =
    edges.length === 0 ? "no edge" : `the edge${edges.length > 1 ? "s" : ""} ${listed}`;
  return [
    text(`Source: the graph with ${counted(vertices, "vertex", "vertices")} and ${ending}.`),
    {
      kind: "graph",
      title: "The source graph",
      vertices: range(vertices, 1).map(String),
      edges: edges.map(([u, v]) => [u - 1, v - 1]),
      start: start?.map((vertex) => vertex - 1),
      target: target?.map((vertex) => vertex - 1),
    },
  ];
}

function coverInstance({ vertices, edges }: Graph): InstanceData {
  const f = { type: "incident-edges", edges };
  return { elements: vertices, function: f, rule: "tj", threshold: edges.length };
}

/** The edges that touch a set, less its degrees, are minus the edges inside it. */
function independentInstance({ vertices, edges }: Graph): InstanceData {
  const degrees = range(vertices, 1).map((v) => edges.filter((edge) => edge.includes(v)).length);
  const terms = [
    { weight: 1, function: { type: "incident-edges", edges } },
    { weight: -1, function: { type: "modular", weights: degrees } },
  ];
  return { elements: vertices, function: { type: "sum", terms }, rule: "tj", threshold: 0 };
}

function graphProblem(
  name: string,
  { covers, optimal }: { covers: boolean; optimal: boolean },
): ReconfigurationProblem<GraphInstance> {
  // The complement of a vertex cover is an independent set, and the other way round.
  const mirrored = (graph: Graph, size: number): number => (covers ? graph.vertices - size : size);
  const fromGraph = (graph: Graph): GraphInstance[] => {
    const largest = independenceNumber(graph);
    const { vertices, edges } = graph;
    const sizes = optimal ? [largest] : range(largest + 1);
    return sizes.map((size) => ({ vertices, edges, k: mirrored(graph, size) }));
  };
  return {
    name,
    rule: "tj",
    defaultSize: 7,
    mostSize: MOST_GENERATED_VERTICES,
    parts: graphParts,
    scope: (size) =>
      `every graph with up to ${counted(size, "vertex", "vertices")} (one for each isomorphism ` +
      `class)${optimal ? "" : " and every size of solution"}`,
    *instances(size, part = 0) {
      for (const graph of graphsOfOrder(size, part)) yield* fromGraph(numberedFromOne(graph));
    },
    fromGraph,
    sample: (fc, size) =>
      fc.integer({ min: size + 1, max: size + 3 }).chain((vertices) => {
        const pairs = [...combinations(range(vertices, 1), 2)] as [number, number][];
        return fc.tuple(fc.subarray(pairs), fc.nat(vertices)).map(([edges, choice]) => {
          const instances = fromGraph({ vertices, edges });
          return instances[choice % instances.length];
        });
      }),
    elements: ({ vertices }) => vertices,
    isSolution({ vertices, edges, k }, set) {
      // Every edge needs an end in a cover, and an end outside an independent set.
      const serves = new Array<boolean>(vertices + 1).fill(!covers);
      for (const vertex of set) serves[vertex] = covers;
      return set.length === k && edges.every((edge) => serves[edge[0]] || serves[edge[1]]);
    },
    solutions: (instance) =>
      independentSets(instance, mirrored(instance, instance.k)).map((mask) =>
        toSolution(covers ? 2 ** instance.vertices - 1 - mask : mask),
      ),
    describe: (instance, start, target) => [
      ...describeGraph(instance, start, target),
      ...(optimal
        ? []
        : [text(`Solutions have k = ${counted(instance.k, "vertex", "vertices")}.`)]),
    ],
    flaw: (data) =>
      flawOf(schema, data, (instance) => {
        const { vertices, edges, k } = instance;
        const stray = edges.find(([u, v]) => u === v || u * v === 0 || Math.max(u, v) > vertices);
        if (stray) return `the edge [${stray}] does not join two of the vertices 1 to ${vertices}`;
        if (!optimal || vertices > MOST_ELEMENTS) return undefined;
        const best = mirrored(instance, independenceNumber(instance));
        const solution = covers ? "a minimum vertex cover" : "a maximum independent set";
        return k === best ? undefined : `k is ${k}, but ${solution} has size ${best}`;
      }),
    asInstance: covers ? coverInstance : independentInstance,
  };
}

type GraphProblem = ReconfigurationProblem<GraphInstance>;

/** Token jumping between minimum vertex covers. `k` is their size. */
export const minimumVertexCover: GraphProblem = graphProblem("minimum-vertex-cover", {
  covers: true,
  optimal: true,
});

/** Token jumping between vertex covers of size `k`. */
export const vertexCover: GraphProblem = graphProblem("vertex-cover", {
  covers: true,
  optimal: false,
});

/** Token jumping between maximum independent sets. `k` is their size. */
export const maximumIndependentSet: GraphProblem = graphProblem("maximum-independent-set", {
  covers: false,
  optimal: true,
});

/** Token jumping between independent sets of size `k`. */
export const independentSet: GraphProblem = graphProblem("independent-set", {
  covers: false,
  optimal: false,
});
