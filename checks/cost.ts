// The bounds on length and on oracle calls in Theorems 5.1 and 5.3. The paper gives the calls as
// O(nk) and O(n²); the exact counts below imply that.
import {
  type Algorithm,
  type Claim,
  defineClaim,
  enumerationTask,
  math,
  range,
  type Shape,
  symbolicRuns,
} from "sreco-verify";
import { shapesUpTo, sizeOf } from "./shapes.js";

interface Limits {
  readonly steps: number;
  readonly calls: number;
}

export function costClaim(
  id: string,
  statement: string,
  algorithm: Algorithm,
  limitsOf: (shape: Required<Shape>) => Limits,
): Claim {
  const reach = (deep: boolean): number => (deep ? 5 : 4);
  const shapesOf = (size: number, most: number): Required<Shape>[] =>
    shapesUpTo(size).filter((shape) => {
      const { leaving, entering, shared, outside } = shape;
      const fits =
        algorithm.rule === "tj"
          ? leaving === entering
          : 2 * shared + leaving + entering <= 2 * most - 2;
      return (
        sizeOf(shape) === size &&
        fits &&
        outside <= 1 &&
        Math.max(leaving, entering) + shared <= most
      );
    });
  const sum = (deep: boolean): string =>
    algorithm.rule === "tj" ? "" : `, |X| + |Y| ≤ ${2 * reach(deep) - 2}`;
  return defineClaim({
    id,
    statement,
    expected: "proved",
    scope: ({ deep }) =>
      `every function and every choice among ties, for |X|, |Y| ≤ ${reach(deep)}${sum(deep)} and at most one outside element`,
    tasks: ({ deep }) =>
      range(2 * reach(deep) + 2).map((size) =>
        enumerationTask(
          `the branches on ${size} elements`,
          function* () {
            for (const shape of shapesOf(size, reach(deep))) {
              for (const run of symbolicRuns(algorithm, shape)) yield { shape, run };
            }
          },
          ({ shape, run: { sequence, oracleCalls } }) => {
            const { steps, calls } = limitsOf(shape);
            if (sequence.length - 1 <= steps && oracleCalls <= calls) return undefined;
            const lines = [
              `${sequence.length - 1} steps, of ${steps} allowed`,
              `${oracleCalls} calls, of ${calls} allowed`,
            ];
            return { details: [math(lines)], data: { shape } };
          },
        ),
      ),
  });
}
