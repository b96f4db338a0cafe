// Section 8 conjectures a constant factor under tjar, where Theorem 5.3 has 1/n. On small ground
// sets some sequence always keeps half of min{f(X), f(Y)}. This is evidence at those sizes, and it
// says nothing about finding that sequence in polynomial time.
import { defineClaim, optimumRatioTask } from "sreco-verify";
import { shapesUpTo, sizeOf } from "./shapes.js";

const reach = (deep: boolean): number => (deep ? 7 : 6);

export default defineClaim({
  id: "conjecture-tjar",
  statement:
    "Under tjar the best sequence is worth at least half of min{f(X), f(Y)}. The worst ratio is " +
    "exactly 1/2 when X∖Y and Y∖X are nonempty and have three or more elements between them.",
  expected: "proved",
  scope: ({ deep }) =>
    `every nonnegative submodular f, on every shape with up to ${reach(deep)} elements`,
  tasks: ({ deep }) =>
    shapesUpTo(reach(deep)).map((shape) => {
      const { leaving, entering } = shape;
      const exact = leaving > 0 && entering > 0 && leaving + entering >= 3;
      const engine = exact && sizeOf(shape) <= 4 ? "both" : "lp";
      return optimumRatioTask("tjar", { shape, ratio: "1/2", exact, engine });
    }),
});
