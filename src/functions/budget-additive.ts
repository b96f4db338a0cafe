import * as z from "zod";
import { defineFamily, type Family } from "./family.js";
import { denseFeature } from "./features.js";
import { exactNumber } from "./fields.js";
import { cappedSums } from "./over-modular.js";
import { perElement, readPerElement } from "./per-element.js";

const schema = z
  .strictObject({ type: z.literal("budget-additive"), weights: perElement, budget: exactNumber })
  .describe("The weights of the elements, up to a budget.");

export const budgetAdditive: Family = defineFamily(schema, ({ weights, budget }, site) =>
  cappedSums(site.size, [
    { ...denseFeature(readPerElement(weights, site.at("weights"))), cap: budget },
  ]),
);
