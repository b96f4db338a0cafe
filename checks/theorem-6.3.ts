// The construction of Theorem 6.2 needs no jump: {x1, y1} has the same cut as {x1} and {y1}, and
// lies between them. So under tar too the best sequence is worth Υ + OPT.
import { defineMaximizationReduction } from "sreco-verify";
import { cutGadget } from "./theorem-6.2.js";

export default defineMaximizationReduction({
  id: "theorem-6.3",
  statement:
    "With the cut on four new elements, the best tar sequence is worth Υ + OPT, and one within " +
    "5/6 + 4ε/(9 + 6ε) of it yields a set within 1/2 + ε of OPT.",
  ...cutGadget("tar", [["x1"], ["x1", "y1"], ["y1"]]),
});
