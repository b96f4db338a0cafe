// Along a greedy sequence of a submodular function, the gains do not grow:
//
//   f(S_i) − f(S_{i−1}) ≥ f(S_j) − f(S_{j−1})  for i ≤ j.
import {
  type Algorithm,
  defineClaim,
  greedyOrder,
  linearTask,
  minus,
  range,
  symbolicRuns,
  toSubset,
  valueForm,
} from "sreco-verify";

/** Algorithm 1 as a walk from the empty set to the whole ground set. */
const greedy: Algorithm = {
  rule: "tar",
  assumes: ["submodular"],
  run(f, _start, target) {
    const order = greedyOrder(f, target);
    return range(order.length + 1).map((length) => toSubset(order.slice(0, length)));
  },
};

const reach = (deep: boolean): number => (deep ? 5 : 4);

export default defineClaim({
  id: "equation-1",
  statement: "The gains along a greedy sequence from Algorithm 1 never grow.",
  expected: "proved",
  scope: ({ deep }) =>
    `every submodular f on 2 to ${reach(deep)} elements, and every order that ties allow`,
  tasks: ({ deep }) =>
    range(reach(deep) - 1, 2).map((size) => {
      const cases = [...symbolicRuns(greedy, { leaving: 0, entering: size })].map(
        ({ given, sequence }) => {
          const gains = range(size).map((i) =>
            minus(valueForm(sequence[i + 1]), valueForm(sequence[i])),
          );
          return {
            given,
            goals: gains.flatMap((later, j) =>
              gains.slice(0, j).map((earlier) => minus(earlier, later)),
            ),
          };
        },
      );
      return linearTask({ size, assumes: ["submodular"], cases });
    }),
});
