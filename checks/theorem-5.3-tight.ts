// For disjoint nonempty X and Y, the worst ratio of Algorithm 3 is exactly 1/max{|X|, |Y|}. When X
// is everything and Y = X, it is the 1/n of the theorem.
import { defineClaim, Rational, ratioTask, shrinkGrow } from "sreco-verify";

const SMALL = [
  [1, 1],
  [2, 1],
  [2, 2],
  [3, 1],
  [3, 2],
  [3, 3],
];
const LARGE = [
  [4, 1],
  [4, 2],
  [2, 4],
  [8, 8],
  [16, 4],
];
const EQUAL = [2, 3, 4];

const list = (pairs: number[][]): string => pairs.map(([x, y]) => `(${x}, ${y})`).join(", ");

export default defineClaim({
  id: "theorem-5.3-tight",
  statement:
    "The worst ratio of Algorithm 3 is exactly 1/max{|X|, |Y|} for disjoint nonempty sets, and " +
    "exactly 1/n when X and Y are both the whole ground set.",
  expected: "proved",
  scope: () =>
    `every nonnegative submodular f on X ∪ Y: disjoint sets of sizes ${list(SMALL)}; by symmetry, ` +
    `sizes ${list(LARGE)}, and X = Y with n = ${EQUAL.join(", ")}`,
  tasks: () => [
    ...[...SMALL, ...LARGE].map(([leaving, entering], index) => {
      const ratio = Rational.of(1, Math.max(leaving, entering));
      return ratioTask(shrinkGrow, {
        shape: { leaving, entering },
        ratio,
        exact: true,
        symmetry: index >= SMALL.length,
      });
    }),
    ...EQUAL.map((shared) => {
      const shape = { leaving: 0, entering: 0, shared };
      return ratioTask(shrinkGrow, {
        shape,
        ratio: Rational.of(1, shared),
        exact: true,
        symmetry: true,
      });
    }),
  ],
});
