// Given f with maximum OPT and a set worth at least OPT/2, let Υ be (2 + 2ε) times that worth. Add
// the elements x1, x2, y1, y2, and let g be f plus Υ/2 times the cut of the complete bipartite graph
// between the x's and the y's. Then the best sequence from {x1, x2} to {y1, y2} is worth Υ + OPT.
// With ε′ = 4ε/(9 + 6ε), a sequence within 5/6 + ε′ of that yields a set within 1/2 + ε of OPT.
import {
  defineMaximizationReduction,
  type ElementName,
  inequalityTask,
  type MaximizationReduction,
  Rational,
  type Rule,
  range,
} from "sreco-verify";

const [X, Y] = [
  ["x1", "x2"],
  ["y1", "y2"],
];
const CUT = { type: "cut", edges: X.flatMap((x) => Y.map((y) => [x, y])) };
const EPSILONS = ["1/10", "1/2"];

const grid = { eps: ["1/100", "1/10", "1/3", "1/2"], opt: [1, "7/2"], upsilon: range(11, 1) };
// Past ε = 1/2 no set is within 1/2 + ε of the maximum, and the first inequality fails.
const epsilon = ["(< 0 eps)", "(<= (* 2 eps) 1)"];
const shifted = "(/ (* 4 eps) (+ 9 (* 6 eps)))";
const inverse = `(/ (* 9 ${shifted}) (- 4 (* 6 ${shifted})))`;

const arithmetic = [
  inequalityTask({
    label: "the ratio 5/6 + ε′ forces 1/2 + ε",
    grid,
    given: [
      ...epsilon,
      "(< 0 opt)",
      "(<= (* (+ 1 eps) opt) upsilon)",
      "(<= upsilon (* (+ 2 (* 2 eps)) opt))",
    ],
    conclusion: `(<= (/ (+ upsilon (* (+ (/ 1 2) eps) opt)) (+ upsilon opt)) (+ (/ 5 6) ${shifted}))`,
  }),
  inequalityTask({
    label: "ε is 9ε′/(4 − 6ε′)",
    grid: { eps: grid.eps },
    given: epsilon,
    conclusion: `(= eps ${inverse})`,
  }),
  inequalityTask({
    label: "the exponent ε²/8 exceeds ε′²/2",
    grid: { eps: grid.eps },
    given: epsilon,
    conclusion: `(< (/ (* ${shifted} ${shifted}) 2) (/ (* eps eps) 8))`,
  }),
];

/** The construction under a rule. `crossing` leads from X to Y by sets whose cut is 2. */
export function cutGadget(
  rule: Rule,
  crossing: readonly string[][],
): Omit<MaximizationReduction, "statement"> {
  return {
    choices: `ε = ${EPSILONS.join(" and ")} and the value of every 1/2-approximation`,
    reduce({ elements, values }) {
      const optimum = Math.max(...values);
      const estimates = [...new Set(values)].filter((value) => value > 0 && 2 * value >= optimum);
      // The new elements come last, so f's table repeats for each of their 16 subsets.
      const f = { type: "table", values: range(16).flatMap(() => values) };
      return estimates.flatMap((estimate) =>
        EPSILONS.map((eps) => {
          const half = Rational.ONE.plus(Rational.from(eps)).times(Rational.of(estimate));
          const terms = [{ weight: `${half}`, function: CUT }, { function: f }];
          const names = [...range(elements, 1), ...X, ...Y];
          return {
            instance: {
              elements: names,
              function: { type: "sum", terms },
              rule,
              start: X,
              target: Y,
            },
            offset: half.plus(half),
          };
        }),
      );
    },
    forward(set) {
      const growing = range(set.length + 1).map((length): ElementName[] => set.slice(0, length));
      return [
        ...growing.map((part) => [...X, ...part]),
        ...crossing.map((ends) => [...ends, ...set]),
        ...growing.toReversed().map((part) => [...Y, ...part]),
      ];
    },
    backward: (set) => set.filter((element) => typeof element === "number"),
    also: { scope: "the arithmetic for every ε in (0, 1/2]", tasks: arithmetic },
  };
}

export default defineMaximizationReduction({
  id: "theorem-6.2",
  statement:
    "With the cut on four new elements, the best tjar sequence is worth Υ + OPT, and one within " +
    "5/6 + 4ε/(9 + 6ε) of it yields a set within 1/2 + ε of OPT.",
  ...cutGadget("tjar", [["x1"], ["y1"]]),
});
