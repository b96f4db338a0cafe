// Algorithm 2 does better than the paper shows:
//
//   f(sequence) ≥ (1 − κ/2) · min{f(X), f(Y)}.
//
// Write a set of the sequence as A ∪ B on top of R = X ∩ Y, with A from X and B from Y. The greedy
// order gives f_R(A) + f_R(B) ≥ v − f(R). Curvature gives f_R(A ∪ B) ≥ f_R(A) + (1 − κ)·f_R(B), and
// the same with A and B exchanged. The mean of those two is the bound.
import {
  curvatureFactorTask,
  defineClaim,
  greedySwap,
  Rational,
  range,
  ratioTask,
} from "sreco-verify";
import { describeExchangeShapes, exchange, exchangeShapes, sizeOf } from "./shapes.js";

const factor = "1 − κ/2";
const GRID = range(5).map((quarters) => Rational.of(quarters, 4));

export default defineClaim({
  id: "theorem-5.1-sharpened",
  statement: `Algorithm 2 returns a sequence worth at least (${factor})·min{f(X), f(Y)}, and this is tight.`,
  expected: "proved",
  scope: (options) =>
    `the bound for every monotone submodular f and every κ in [0, 1]: ${describeExchangeShapes(options)}. ` +
    `Tightness only on the grid κ = ${GRID.join(", ")}, for |X∖Y| = 2 and 4`,
  tasks: (options) => [
    ...exchangeShapes(options).map(({ shape, symmetry }) => {
      const confirm = shape.leaving === 2 && sizeOf(shape) === 4 && !symmetry;
      return curvatureFactorTask(greedySwap, { shape, factor, symmetry, confirm });
    }),
    ...[2, 4].flatMap((k) =>
      GRID.map((curvature) => {
        const ratio = Rational.ONE.minus(curvature.over(Rational.of(2)));
        return ratioTask(greedySwap, {
          shape: exchange(k),
          curvature,
          ratio,
          exact: true,
          symmetry: k > 2,
        });
      }),
    ),
  ],
});
