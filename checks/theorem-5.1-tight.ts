// With k = |X∖Y|, the worst ratio of Algorithm 2 to min{f(X), f(Y)} is ⌈k/2⌉/k, so the factor 1/2 is
// tight for even k. With curvature at most κ and k = 3, it is 1 − κ/3.
import {
  defineClaim,
  greedySwap,
  Rational,
  range,
  ratioTask,
  type ScopeOptions,
} from "sreco-verify";
import { exchange } from "./shapes.js";

const GRID = range(4).map((quarters) => Rational.of(quarters, 4));

function sizes({ deep }: ScopeOptions): number[] {
  return deep ? [...range(31, 2), 48] : [...range(7, 2), 16, 32];
}

export default defineClaim({
  id: "theorem-5.1-tight",
  statement:
    "With k = |X∖Y|, the worst ratio of Algorithm 2 is exactly ⌈k/2⌉/k; for k = 3 and curvature at " +
    "most κ, it is exactly 1 − κ/3.",
  expected: "proved",
  scope: (options) =>
    `every monotone submodular f on X ∪ Y, for disjoint X and Y with k = ${sizes(options).join(", ")} ` +
    `(by symmetry from 4 on); the curvature only on the grid κ = ${GRID.join(", ")}, by symmetry`,
  tasks: (options) => [
    ...sizes(options).map((k) => {
      const ratio = Rational.of(Math.ceil(k / 2), k);
      return ratioTask(greedySwap, { shape: exchange(k), ratio, exact: true, symmetry: k > 3 });
    }),
    ...GRID.map((curvature) => {
      const ratio = Rational.ONE.minus(curvature.over(Rational.of(3)));
      return ratioTask(greedySwap, {
        shape: exchange(3),
        curvature,
        ratio,
        exact: true,
        symmetry: true,
      });
    }),
  ],
});
