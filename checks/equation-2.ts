// For the set X_{k−i} ∪ Y_i ∪ R of Algorithm 2, with X′ = X∖R, Y′ = Y∖R and k = |X′|:
//
//   f(S_i) ≥ max{f_R(X_{k−i}), f_R(Y_i)} + f(R)
//          ≥ max{(k − i)/k · f_R(X′), i/k · f_R(Y′)} + f(R) ≥ min{f(X), f(Y)}/2.
//
// The paper prints the last step as an equality.
import {
  defineClaim,
  type Form,
  linearTask,
  minus,
  plus,
  Rational,
  type Shape,
  type Task,
  times,
  union,
  unknown,
  valueForm,
} from "sreco-verify";
import { MONOTONE_SUBMODULAR, residual, type SwapBranch, swapBranches } from "./forms.js";
import { exchange, sizeOf } from "./shapes.js";

const HALF = Rational.of(1, 2);

/** The two terms of the second maximum, each with f(R) added. */
function shares({ shared, leaving, entering }: SwapBranch, i: number): [Form, Form] {
  const k = leaving.length;
  return [
    plus(times(residual(shared, leaving), Rational.of(k - i, k)), valueForm(shared)),
    plus(times(residual(shared, entering), Rational.of(i, k)), valueForm(shared)),
  ];
}

function ends({ shared, leaving, entering }: SwapBranch): Form[] {
  return [leaving, entering].map((part) => valueForm(union(shared, part)));
}

function chain(shape: Shape): Task {
  // v lies below both endpoints and m above both terms, so they stand for the min and the max.
  const [v, m] = [unknown("v"), unknown("m")];
  const branches = swapBranches(shape, false);
  const firstSteps = branches.map((branch) => ({
    given: branch.given,
    goals: branch.parts.slice(1, -1).flatMap((parts, index) =>
      parts.flatMap((part, side) => {
        const [whole, own] = [
          valueForm(union(branch.shared, union(...parts))),
          valueForm(union(branch.shared, part)),
        ];
        return [minus(whole, own), minus(own, shares(branch, index + 1)[side])];
      }),
    ),
  }));
  const lastSteps = branches[0].parts.slice(1, -1).map((_, index) => ({
    given: [
      ...ends(branches[0]).map((end) => minus(end, v)),
      ...shares(branches[0], index + 1).map((share) => minus(m, share)),
    ],
    goals: [minus(m, v, HALF)],
  }));
  return linearTask({
    size: sizeOf(shape),
    assumes: MONOTONE_SUBMODULAR,
    cases: [...firstSteps, ...lastSteps],
  });
}

const repaired = defineClaim({
  id: "equation-2",
  statement: "Each step of Equation 2 holds with ≥, the last one included.",
  expected: "proved",
  scope: () =>
    "every monotone submodular f and every branch of Algorithm 2, for |X∖Y| = 2 with up to one shared element and for |X∖Y| = 3",
  tasks: () => [exchange(2), exchange(2, 1), exchange(3)].map(chain),
});

const asPrinted = defineClaim({
  id: "equation-2-as-printed",
  statement: "max{(k − i)/k·f_R(X′), i/k·f_R(Y′)} + f(R) = min{f(X), f(Y)}/2.",
  expected: "refuted",
  scope: () => "every monotone submodular f, for |X∖Y| = 2 with no shared or outside element",
  tasks() {
    // Equality would put each term of the maximum below half of each endpoint.
    const [branch] = swapBranches(exchange(2), true);
    const goals = ends(branch).flatMap((end) =>
      shares(branch, 1).map((share) => minus(times(end, HALF), share)),
    );
    return [
      linearTask({
        size: 4,
        assumes: MONOTONE_SUBMODULAR,
        cases: [{ given: branch.given, goals }],
      }),
    ];
  },
});

export default [repaired, asPrinted];
