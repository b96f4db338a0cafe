// A coverage function on which the best sequence is worth 1 but has to leave X ∪ Y. Under tj, every
// sequence inside X ∪ Y passes through one of the four mixed pairs, and each is worth 3/4.
import {
  defineClaim,
  exampleTask,
  type Fact,
  minus,
  packageFile,
  Rational,
  readInstance,
  times,
  valueForm,
} from "sreco-verify";

const [start, target] = [
  [0, 1],
  [2, 3],
];

const mixedPairs = start.flatMap((x) =>
  target.map((y): Fact => {
    const form = minus(times(valueForm(start), Rational.of(3, 4)), valueForm([x, y]));
    return { fact: "inequality", holds: { form } };
  }),
);

export default defineClaim({
  id: "observation-5.2",
  statement:
    "On some instance the optimum is 1, while Algorithm 2, like any sequence inside X ∪ Y, is worth at most 3/4.",
  expected: "proved",
  scope: () => "the instance in instances/observation-5.2.json",
  tasks: () => [
    exampleTask(
      "the paper's instance",
      () => readInstance(packageFile("instances/observation-5.2.json")),
      [
        { fact: "is", property: "monotone" },
        { fact: "is", property: "submodular" },
        { fact: "optimum", rule: "tj", start, target, value: 1 },
        { fact: "optimum", rule: "tj", start, target: start, value: 1 },
        { fact: "algorithm", algorithm: "greedy-swap", start, target, value: "3/4" },
        ...mixedPairs,
      ],
    ),
  ],
});
