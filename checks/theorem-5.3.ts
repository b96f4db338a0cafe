// For nonnegative submodular f, Algorithm 3 returns a tjar sequence with
//
//   f(sequence) ≥ min{f(X), f(Y)} / max{|X|, |Y|} ≥ min{f(X), f(Y)} / n.
//
// The sets may overlap or be empty, which the repairs in `algorithm-3` allow for.
import { defineClaim, Rational, ratioTask, type Shape, shrinkGrow, type Task } from "sreco-verify";
import { shapesUpTo, sizeOf } from "./shapes.js";

function task(shape: Required<Shape>, symmetry: boolean): Task {
  const ratio = Rational.of(
    1,
    Math.max(1, shape.leaving + shape.shared, shape.entering + shape.shared),
  );
  const engine = sizeOf(shape) === 3 && shape.outside === 0 && !symmetry ? "both" : "lp";
  return ratioTask(shrinkGrow, { shape, ratio, symmetry, engine });
}

const reach = (deep: boolean): [number, number] => (deep ? [4, 7] : [3, 5]);

export default defineClaim({
  id: "theorem-5.3",
  statement:
    "Algorithm 3 returns a tjar sequence worth at least min{f(X), f(Y)} / max{|X|, |Y|, 1}, and so " +
    "at least min{f(X), f(Y)} / n.",
  expected: "proved",
  scope: ({ deep }) =>
    "every nonnegative submodular f and every choice among ties, overlapping and empty sets " +
    `included: every shape with up to ${reach(deep)[0]} elements, on every branch; by symmetry, ` +
    `every shape with up to ${reach(deep)[1]} elements of which at most 2 are shared`,
  tasks: ({ deep }) => [
    ...shapesUpTo(reach(deep)[0]).map((shape) => task(shape, false)),
    ...shapesUpTo(reach(deep)[1])
      .filter(({ shared }) => shared <= 2)
      .map((shape) => task(shape, true)),
  ],
});
