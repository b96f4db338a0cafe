import * as z from "zod";
import { Rational } from "../core/rational.js";
import { defineFamily, type Family } from "./family.js";
import { denseFeature } from "./features.js";
import { exactNumber } from "./fields.js";
import { matrix, readColumns } from "./matrix.js";
import { cappedSums } from "./over-modular.js";

const schema = z
  .strictObject({ type: z.literal("saturated-coverage"), similarity: matrix, alpha: exactNumber })
  .describe("Each row's similarity to the set, up to the share alpha of its whole sum.");

export const saturatedCoverage: Family = defineFamily(schema, ({ similarity, alpha }, site) =>
  cappedSums(
    site.size,
    readColumns(similarity, site.at("similarity")).map((row) => ({
      ...denseFeature(row),
      cap: alpha.times(Rational.sum(row)),
    })),
  ),
);
