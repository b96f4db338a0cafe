// Theorem 5.3 once more, on concrete functions: a route that shares nothing with the certificates.
import { conjectureClaim, shrinkGrow } from "sreco-verify";

export default conjectureClaim(
  {
    id: "theorem-5.3-sampled",
    statement: "On concrete functions, v/n ≤ Algorithm 3 ≤ the optimum ≤ v = min{f(X), f(Y)}.",
    rule: "tjar",
    given: ({ size }) => size > 0,
    holds({ run, optimum, endpoints, size }) {
      const { value } = run(shrinkGrow);
      const best = optimum().value;
      return size * value >= endpoints && value <= best && best <= endpoints;
    },
  },
  { maxValue: 1, samples: 500 },
);
