import { counted } from "../core/block.js";
import { Ground } from "../core/ground.js";
import type { Instance } from "../core/instance.js";
import type { Property, Witness } from "../core/property.js";
import type { SetFunction } from "../core/set-function.js";
import { difference, intersection, type Subset, union } from "../core/subset.js";
import type { Claim, Evidence, Outcome } from "./claim.js";
import { logFact, logFunction } from "./proof/witness.js";
import type { PropertyResult } from "./property-result.js";

/** A result of `check` as a claim that is settled already, so that it can be written as a log. */
export function propertyClaim(
  prefix: string,
  instance: Instance,
  property: Property,
  result: PropertyResult,
): Claim {
  const { verdict, witness, reason, cases = 1 } = result;
  const { f, ground } = instance;
  // The checker has no tolerance, so it can say nothing about a rounded function.
  const auditable = f.tolerance === 0 && (verdict === "proved" || verdict === "refuted");
  const whole = auditable ? logFunction(instance) : undefined;
  const table =
    whole ?? (auditable && witness ? logFunction(between(instance, witness)) : undefined);
  const facts = [logFact({ fact: witness ? "is-not" : "is", property })];
  const proposition = table && { kind: "existence", facts, refutes: witness && true };
  const data = witness && {
    a: ground.namesOf(witness.a),
    b: witness.b && ground.namesOf(witness.b),
  };
  const outcome: Outcome = {
    verdict,
    cases: verdict === "undecided" ? 0 : cases,
    reason: verdict === "undecided" ? reason : undefined,
    evidence: table ? [{ kind: "witness", ...table }] : repeatable(result),
    counterexamples: data && [{ kind: property, details: [], data }],
  };
  const part = table && !whole ? ", logged on the sets from A ∩ B to A ∪ B" : "";
  return {
    id: prefix + property,
    statement: `The function is ${property}.`,
    expected: verdict === "undecided" ? "proved" : verdict,
    scope: () => `one function on ${counted(f.size, "element")}${part}`,
    tasks: () => [{ label: property, proposition, run: () => outcome }],
  };
}

function repeatable(result: PropertyResult): Evidence[] {
  const { verdict, evidence: what = "", seed, cases = 1, queries } = result;
  if (seed !== undefined) return [{ kind: "sampling", what, seed, cases }];
  if (verdict !== "proved") return [];
  return [
    queries === undefined
      ? { kind: "enumeration", what, cases }
      : { kind: "solver", what, queries },
  ];
}

/** The function on the sets from A ∩ B up to A ∪ B, which is all that a witness needs. */
function between(
  { f, ground }: Instance,
  { a, b = a }: Witness,
): { f: SetFunction; ground: Ground } {
  const base = intersection(a, b);
  const free = difference(union(a, b), base);
  const value: SetFunction["value"] = (set: Subset) =>
    f.value(
      union(
        base,
        set.map((position) => free[position]),
      ),
    );
  const { arithmetic, tolerance } = f;
  return {
    ground: new Ground(ground.namesOf(free)),
    f: { size: free.length, arithmetic, tolerance, guarantees: [], value },
  };
}
