import { Rational } from "../core/rational.js";
import type { CoverageItem, SetFunction } from "../core/set-function.js";
import { indicator, or } from "../core/smt-syntax.js";
import type { Subset } from "../core/subset.js";

/** The total weight of the items that have a member in the set. */
export function coverageFunction(size: number, allItems: readonly CoverageItem[]): SetFunction {
  const items = allItems.filter(({ members }) => members.length > 0);
  const denominator = Rational.commonDenominator(items.map(({ weight }) => weight));
  const units = items.map(({ weight }) => weight.numerator * (denominator / weight.denominator));
  const itemsOf: number[][] = Array.from({ length: size }, () => []);
  items.forEach(({ members }, item) => {
    for (const element of members) itemsOf[element].push(item);
  });
  const lastSeen = new Float64Array(items.length);
  let visit = 0;
  return {
    size,
    arithmetic: "rational",
    tolerance: 0,
    guarantees: units.every((unit) => unit >= 0n) ? ["nonnegative", "monotone", "submodular"] : [],
    value(set: Subset): Rational {
      let total = 0n;
      visit++;
      for (const element of set) {
        for (const item of itemsOf[element]) {
          if (lastSeen[item] !== visit) total += units[item];
          lastSeen[item] = visit;
        }
      }
      return Rational.of(total, denominator);
    },
    terms: () =>
      items.map(({ weight, members }) => ({
        weight,
        support: members,
        encode: (inside) => indicator(or(inside)),
      })),
    coverage: () => ({ offset: Rational.ZERO, items }),
  };
}
