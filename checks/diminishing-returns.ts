// These two properties of a set function are equivalent (Section 3):
//
//   f(S) + f(T) ≥ f(S ∪ T) + f(S ∩ T)  for all S and T;
//   f(S + e) − f(S) ≥ f(T + e) − f(T)  for all S ⊆ T and e outside T.
//
// Each direction assumes nothing of f but what it lists as given.
import {
  defineClaim,
  difference,
  type Form,
  valueForm as f,
  intersection,
  linearTask,
  minus,
  plus,
  range,
  subsetsOf,
  union,
} from "sreco-verify";
import { residual } from "./forms.js";

function submodularity(size: number): Form[] {
  const sets = [...subsetsOf(range(size))];
  return sets.flatMap((a, index) =>
    sets
      .slice(0, index)
      .map((b) => minus(plus(f(a), f(b)), plus(f(union(a, b)), f(intersection(a, b))))),
  );
}

function diminishingReturns(size: number): Form[] {
  return [...subsetsOf(range(size))].flatMap((larger) =>
    [...subsetsOf(larger)].flatMap((smaller) =>
      difference(range(size), larger).map((e) =>
        minus(residual(smaller, [e]), residual(larger, [e])),
      ),
    ),
  );
}

const reach = (deep: boolean): number => (deep ? 5 : 4);

export default defineClaim({
  id: "diminishing-returns",
  statement: "A set function is submodular exactly when it has diminishing returns.",
  expected: "proved",
  scope: ({ deep }) => `every real-valued set function on 2 to ${reach(deep)} elements`,
  tasks: ({ deep }) =>
    range(reach(deep) - 1, 2).map((size) => {
      // An inequality between comparable sets reads 0 ≥ 0.
      const [one, other] = [submodularity(size), diminishingReturns(size)].map((forms) =>
        forms.filter((form) => form.size > 0),
      );
      return linearTask({
        size,
        assumes: [],
        cases: [
          { given: one, goals: other },
          { given: other, goals: one },
        ],
      });
    }),
});
