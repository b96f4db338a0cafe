import { PROPERTIES, type Property } from "../core/property.js";
import { Rational } from "../core/rational.js";
import type { CoverageForm, SetFunction, SmtTerm } from "../core/set-function.js";
import { add, scale, type Value } from "../core/value.js";

export interface Summand {
  readonly weight: Rational;
  readonly f: SetFunction;
}

/** Σ weight·f. It has each optional view that all of its summands have. */
export function weightedSum(size: number, all: readonly Summand[]): SetFunction {
  const summands = all.filter(({ weight }) => weight.sign !== 0);
  const uses = (arithmetic: SetFunction["arithmetic"]): boolean =>
    summands.some(({ f }) => f.arithmetic === arithmetic);
  return {
    size,
    arithmetic: uses("floating") ? "floating" : uses("logarithmic") ? "logarithmic" : "rational",
    tolerance: summands.reduce((most, { f }) => Math.max(most, f.tolerance), 0),
    guarantees: PROPERTIES.filter((property) => summands.every((part) => keeps(part, property))),
    value: (set) =>
      summands.reduce<Value>(
        (total, { weight, f }) => add(total, scale(f.value(set), weight)),
        Rational.ZERO,
      ),
    terms: summands.every(({ f }) => f.terms) ? () => summands.flatMap(scaledTerms) : undefined,
    coverage: summands.every(({ f }) => f.coverage) ? () => joinCoverage(summands) : undefined,
  };
}

function keeps({ weight, f }: Summand, property: Property): boolean {
  if (weight.sign > 0) return f.guarantees.includes(property);
  return (property === "submodular" || property === "modular") && f.guarantees.includes("modular");
}

function scaledTerms({ weight, f }: Summand): SmtTerm[] {
  return (f.terms?.() ?? []).map((term) => ({ ...term, weight: term.weight.times(weight) }));
}

function joinCoverage(summands: readonly Summand[]): CoverageForm {
  const forms = summands.flatMap(({ weight, f }) =>
    f.coverage ? { weight, ...f.coverage() } : [],
  );
  return {
    offset: Rational.sum(forms.map(({ weight, offset }) => offset.times(weight))),
    items: forms.flatMap(({ weight, items }) =>
      items.map((item) => ({ ...item, weight: item.weight.times(weight) })),
    ),
  };
}
