// With g(S) = Σ_{e ∈ S} f_R({e}), every set X_{k−i} ∪ Y_i of Algorithm 2 has
//
//   g(X_{k−i} ∪ Y_i) ≥ (1 − κ) · min{g(X′), g(Y′)}.
import {
  defineClaim,
  linearTask,
  minus,
  plus,
  Rational,
  type Shape,
  type Task,
  times,
  union,
} from "sreco-verify";
import { MONOTONE_SUBMODULAR, singletonSum, swapBranches } from "./forms.js";
import { exchange, sizeOf } from "./shapes.js";

function task(shape: Shape, symmetric: boolean): Task {
  const cases = swapBranches(shape, symmetric).map(
    ({ given, shared, leaving, entering, parts }) => ({
      given,
      // A weighted mean of the two endpoints is at least their minimum, so this is stronger.
      goals: parts.map(([kept, added]) => {
        const mean = plus(
          times(singletonSum(shared, leaving), Rational.of(kept.length, leaving.length)),
          times(singletonSum(shared, entering), Rational.of(added.length, leaving.length)),
        );
        return (kappa: Rational) =>
          minus(singletonSum(shared, union(kept, added)), mean, Rational.ONE.minus(kappa));
      }),
    }),
  );
  return linearTask({
    size: sizeOf(shape),
    assumes: MONOTONE_SUBMODULAR,
    curvature: "every",
    cases,
  });
}

export default defineClaim({
  id: "equation-7",
  statement:
    "With g(S) = Σ f_R({e}), the set at step i of k of Algorithm 2 has g ≥ (1 − κ)·((k − i)·g(X′) + " +
    "i·g(Y′))/k, and so g ≥ (1 − κ)·min{g(X′), g(Y′)}.",
  expected: "proved",
  scope: () =>
    "every monotone submodular f and every κ in [0, 1]: every branch for |X∖Y| = 2 with up to one " +
    "shared element, and for |X∖Y| = 3 the branch that keeps the elements in order",
  tasks: () => [task(exchange(2), false), task(exchange(2, 1), false), task(exchange(3), true)],
});
