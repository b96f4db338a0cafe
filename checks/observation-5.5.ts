// Under tar nothing can be guaranteed: with f({1}) = f({2}) = 1 and f(∅) = f({1, 2}) = 0, every
// sequence from {1} to {2} passes through a set worth 0.
import {
  defineClaim,
  exampleTask,
  type Fact,
  optimumRatioTask,
  packageFile,
  readInstance,
} from "sreco-verify";

const [start, target] = [[0], [1]];

/** A set's own value is the optimum from it to itself. */
const worthOne = (set: number[]): Fact => ({
  fact: "optimum",
  rule: "tar",
  start: set,
  target: set,
  value: 1,
});

export default defineClaim({
  id: "observation-5.5",
  statement:
    "On some instance f(X) = f(Y) = 1 and every tar sequence is worth 0, so the worst ratio under tar is 0.",
  expected: "proved",
  scope: () =>
    "the instance in instances/observation-5.5.json, and every nonnegative submodular f on 2 elements",
  tasks: () => [
    exampleTask(
      "the paper's instance",
      () => readInstance(packageFile("instances/observation-5.5.json")),
      [
        { fact: "is", property: "nonnegative" },
        { fact: "is", property: "submodular" },
        worthOne(start),
        worthOne(target),
        { fact: "optimum", rule: "tar", start, target, value: 0 },
      ],
    ),
    optimumRatioTask("tar", {
      shape: { leaving: 1, entering: 1 },
      ratio: 0,
      exact: true,
      engine: "both",
    }),
  ],
});
