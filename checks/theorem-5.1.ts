// For monotone submodular f with total curvature κ, Algorithm 2 returns a tj sequence with
//
//   f(sequence) ≥ max{1/2, (1 − κ)²} · min{f(X), f(Y)}.
//
// κ = 1 restricts nothing, so the proof for every κ holds the factor 1/2 too. That factor also gets
// certificates of its own, which Z3 confirms on small shapes.
import { curvatureFactorTask, defineClaim, greedySwap, ratioTask } from "sreco-verify";
import { describeExchangeShapes, exchange, exchangeShapes, sizeOf } from "./shapes.js";

const factor = "max{1/2, (1 − κ)²}";

export default defineClaim({
  id: "theorem-5.1",
  statement: `Algorithm 2 returns a tj sequence worth at least ${factor}·min{f(X), f(Y)}.`,
  expected: "proved",
  scope: (options) =>
    `every monotone submodular f, every κ in [0, 1] and every choice among ties: ${describeExchangeShapes(options)}`,
  tasks: (options) => [
    ...[exchange(2), exchange(2, 1, 1), exchange(3)].map((shape) =>
      ratioTask(greedySwap, { shape, ratio: "1/2", engine: "both", symmetry: shape.leaving > 2 }),
    ),
    ...exchangeShapes(options).map(({ shape, symmetry }) => {
      const confirm =
        shape.leaving >= 2 &&
        (options.deep && symmetry ? sizeOf(shape) <= 6 : sizeOf(shape) === 4 && !symmetry);
      return curvatureFactorTask(greedySwap, { shape, factor, symmetry, confirm });
    }),
  ],
});
