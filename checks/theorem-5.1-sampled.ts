// Theorem 5.1 once more, on concrete functions: a route that shares nothing with the certificates.
import { compare, conjectureClaim, greedySwap, Rational, totalCurvature } from "sreco-verify";

export default conjectureClaim(
  {
    id: "theorem-5.1-sampled",
    statement:
      "On concrete functions, max{1/2, (1 − κ)²}·v ≤ Algorithm 2 ≤ the optimum ≤ v = min{f(X), f(Y)}.",
    rule: "tj",
    holds({ run, optimum, endpoints, instance }) {
      const { value } = run(greedySwap);
      const best = optimum().value;
      const kept = Rational.ONE.minus(totalCurvature(instance.f).value as Rational);
      const guarantee = kept.times(kept).times(Rational.of(endpoints));
      return (
        2 * value >= endpoints &&
        compare(Rational.of(value), guarantee) >= 0 &&
        value <= best &&
        best <= endpoints
      );
    },
  },
  { maxValue: 2, samples: 500 },
);
