import { formatInequality, formatSet, type Inequality } from "../../audit/form.js";
import { LARGEST_WITNESS_TABLE } from "../../audit/witness-function.js";
import { Budget } from "../../core/budget.js";
import type { Instance } from "../../core/instance.js";
import type { JsonObject } from "../../core/json.js";
import type { Property } from "../../core/property.js";
import { Rational, type RationalLike } from "../../core/rational.js";
import type { Rule } from "../../core/rule.js";
import type { Sequence } from "../../core/sequence.js";
import { valuesOf } from "../../core/set-function.js";
import { range, type Subset, subsetsOf } from "../../core/subset.js";
import { asRational } from "../../core/value.js";
import { tableFunction } from "../../symbolic/concrete.js";
import type { Evidence } from "../claim.js";
import { certify } from "./certify.js";

type Ends = { readonly start: Subset; readonly target: Subset };

/** Something about one function that the checker can evaluate by itself. */
export type Fact =
  | { readonly fact: "is" | "is-not"; readonly property: Property }
  | { readonly fact: "inequality"; readonly holds: Inequality }
  | { readonly fact: "curvature"; readonly value: RationalLike }
  | (Ends & { readonly fact: "optimum"; readonly rule: Rule; readonly value: RationalLike })
  | (Ends & {
      readonly fact: "algorithm";
      readonly algorithm: string;
      readonly value: RationalLike;
    })
  | (Ends & { readonly fact: "not-a-sequence"; readonly rule: Rule; readonly sets: Sequence });

export function logFact(fact: Fact): JsonObject {
  const logged: Record<string, JsonObject[string]> = {};
  for (const [key, value] of Object.entries(fact)) {
    if (key === "holds") logged[key] = formatInequality(value as Inequality);
    else if (key === "value") logged[key] = String(Rational.from(value as RationalLike));
    else if (key === "sets") logged[key] = (value as Sequence).map(formatSet);
    else logged[key] = Array.isArray(value) ? formatSet(value) : String(value);
  }
  return logged;
}

/** The function of an instance as a log holds it; undefined if it is too large or not rational. */
export function logFunction({ f, ground }: Pick<Instance, "f" | "ground">): JsonObject | undefined {
  if (f.size > LARGEST_WITNESS_TABLE) return undefined;
  const values = valuesOf(f, [...subsetsOf(range(f.size))]).map(asRational);
  if (!values.every((value) => value !== undefined)) return undefined;
  const numbered = ground.names.every((name, index) => name === index + 1);
  return {
    size: f.size,
    names: numbered ? undefined : ground.names,
    function: tableFunction(f.size, values).logged,
  };
}

/**
 * Evidence that these facts hold of an instance's function, which `audit` evaluates again. It is
 * empty if the function has more than 12 elements or irrational values. A false fact is a ToolFault.
 */
export function witnessEvidence(
  instance: Pick<Instance, "f" | "ground">,
  facts: readonly Fact[],
): Evidence[] {
  const logged = logFunction(instance);
  if (!logged) return [];
  const witness = { kind: "witness", ...logged } as const;
  certify({ kind: "existence", facts: facts.map(logFact) }, witness, Budget.seconds());
  return [{ ...witness, facts: facts.map(logFact) }];
}
