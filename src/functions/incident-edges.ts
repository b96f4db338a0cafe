import * as z from "zod";
import { Rational } from "../core/rational.js";
import { toSubset } from "../core/subset.js";
import { coverageFunction } from "./coverage-like.js";
import { edgeList, readEdges } from "./edges.js";
import { defineFamily, type Family } from "./family.js";

const schema = z
  .strictObject({ type: z.literal("incident-edges"), edges: edgeList })
  .describe("The weight of the edges that touch the set.");

export const incidentEdges: Family = defineFamily(schema, ({ edges }, site) =>
  coverageFunction(
    site.size,
    readEdges(edges, site).map(({ from, to, weight = Rational.ONE }) => ({
      weight,
      members: toSubset([from, to]),
    })),
  ),
);
