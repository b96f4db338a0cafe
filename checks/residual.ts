// The residual f_R(S) = f(S ∪ R) − f(R) of a monotone submodular function is nonnegative, monotone
// and submodular, and its curvature is at most that of f. Section 3 gives the residual of any f
// values in ℝ₊, which needs monotonicity.
import {
  defineClaim,
  difference,
  type Form,
  linearTask,
  minus,
  Rational,
  range,
  type Subset,
  subsetsOf,
  union,
} from "sreco-verify";
import { MONOTONE_SUBMODULAR, residual } from "./forms.js";

function goalsFor(size: number, base: Subset): (Form | ((kappa: Rational) => Form))[] {
  const rest = difference(range(size), base);
  const g = (set: Subset): Form => residual(base, set);
  const gain = (set: Subset, element: number): Form => minus(g(union(set, [element])), g(set));
  const local = [...subsetsOf(rest)].flatMap((set) => {
    const free = difference(rest, set);
    return [
      g(set),
      ...free.map((element) => gain(set, element)),
      ...free.flatMap((e) =>
        free
          .filter((other) => other < e)
          .map((other) => minus(gain(set, e), gain(union(set, [other]), e))),
      ),
    ];
  });
  const curvature = rest.map(
    (e) => (kappa: Rational) =>
      minus(gain(difference(rest, [e]), e), g([e]), Rational.ONE.minus(kappa)),
  );
  return [...local.filter((form) => form.size > 0), ...curvature];
}

const reach = (deep: boolean): number => (deep ? 5 : 4);

const repaired = defineClaim({
  id: "residual",
  statement:
    "A residual of a monotone submodular f is nonnegative, monotone and submodular, and has no more curvature than f.",
  expected: "proved",
  scope: ({ deep }) =>
    `every monotone submodular f on 2 to ${reach(deep)} elements, every κ in [0, 1], and every R`,
  tasks: ({ deep }) =>
    range(reach(deep) - 1, 2).map((size) => {
      const cases = [...subsetsOf(range(size))].map((base) => ({ goals: goalsFor(size, base) }));
      return linearTask({ size, assumes: MONOTONE_SUBMODULAR, curvature: "every", cases });
    }),
});

const asPrinted = defineClaim({
  id: "residual-as-printed",
  statement: "The residual of every nonnegative set function is nonnegative.",
  expected: "refuted",
  scope: () => "every nonnegative submodular f on one element",
  tasks: () => [
    linearTask({
      size: 1,
      assumes: ["nonnegative", "submodular"],
      cases: [{ goals: [residual([], [0])] }],
    }),
  ],
});

export default [repaired, asPrinted];
