// The generators in a vitest suite. Copy this file into your own tests.
import fc from "fast-check";
import {
  buildInstance,
  findFlaw,
  functionArbitrary,
  greedySwap,
  instanceArbitrary,
  problemOf,
  runAlgorithm,
} from "sreco-verify";
import { expect, test } from "vitest";

test("greedy-swap returns a valid sequence", () => {
  const valid = fc.property(instanceArbitrary({ rule: "tj", maxSize: 8 }), (data) => {
    const problem = problemOf(buildInstance(data));
    expect(findFlaw(problem, runAlgorithm(greedySwap, problem).sequence)).toBeUndefined();
  });
  fc.assert(valid, { seed: 1 });
});

test("the full set need not be the best, and the counterexample shrinks to one element", () => {
  const fullIsBest = fc.property(functionArbitrary(), (f) => f.at(-1) === Math.max(...f));
  expect(fc.check(fullIsBest, { seed: 1 }).counterexample).toEqual([[1, 0]]);
});
