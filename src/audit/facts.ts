import { createOracle } from "../core/oracle.js";
import { PROPERTIES } from "../core/property.js";
import { Rational } from "../core/rational.js";
import { RULES } from "../core/rule.js";
import { findStepFlaw } from "../core/sequence.js";
import { difference, range, type Subset } from "../core/subset.js";
import { DID_NOT_RETURN, withinSeconds } from "../core/time-limit.js";
import { minimum } from "../core/value.js";
import type { Entry } from "./entry.js";
import { formatSet, holds } from "./form.js";
import { optimumOf } from "./optimum.js";
import { SECONDS_FOR_A_RUN } from "./replay.js";
import type { ProofRule, Surroundings } from "./rule.js";
import { LARGEST_SHAPE } from "./shape.js";
import {
  LARGEST_WITNESS_TABLE,
  pointOf,
  readFunction,
  type WitnessFunction,
} from "./witness-function.js";

interface Subject {
  readonly f: WitnessFunction;
  readonly tabulated: boolean;
  readonly surroundings: Surroundings;
}

/** Whether a fact holds of a function, and the fact in words. */
type FactChecker = (fact: Entry, subject: Subject) => [boolean, string];

function readEnds(fact: Entry, size: number): [Subset, Subset, string] {
  const [start, target] = [fact.get("start").set(size), fact.get("target").set(size)];
  return [start, target, `from ${formatSet(start)} to ${formatSet(target)}`];
}

const FACTS = {
  is(fact, { f }) {
    const property = fact.only("fact", "property").get("property").oneOf(PROPERTIES);
    return [f.has(property), `is ${property}`];
  },
  "is-not"(fact, { f, tabulated }) {
    const property = fact.only("fact", "property").get("property").oneOf(PROPERTIES);
    return [tabulated && !f.has(property), `is not ${property}`];
  },
  inequality(fact, { f }) {
    const entry = fact.only("fact", "holds").get("holds");
    const at = pointOf(f, (name) => entry.reject(`${name} is not a value of f`));
    return [holds(entry.inequality(f.size), at), `has ${entry.text()}`];
  },
  curvature(fact, { f }) {
    const value = fact.only("fact", "value").get("value").rational();
    const all = range(f.size);
    const ratios = all
      .filter((element) => f.value([element]).sign !== 0)
      .map((e) =>
        f
          .value(all)
          .minus(f.value(difference(all, [e])))
          .over(f.value([e])),
      );
    const curvature = ratios.length > 0 ? Rational.ONE.minus(minimum(ratios)) : Rational.ZERO;
    return [curvature.equals(value), `has curvature ${value}`];
  },
  optimum(fact, { f }) {
    fact.only("fact", "rule", "start", "target", "value");
    if (f.size > LARGEST_WITNESS_TABLE) fact.reject("too many elements to find the optimum");
    const [start, target, ends] = readEnds(fact, f.size);
    const [rule, value] = [fact.get("rule").oneOf(RULES), fact.get("value").rational()];
    const found = optimumOf(f, rule, start, target);
    return [found?.equals(value) ?? false, `has the optimum ${value} under ${rule} ${ends}`];
  },
  algorithm(fact, { f, surroundings }) {
    const name = fact.only("fact", "algorithm", "start", "target", "value").get("algorithm");
    const algorithm =
      surroundings.algorithm(name.text(), false) ?? name.reject("no such algorithm");
    const [start, target, ends] = readEnds(fact, f.size);
    const { oracle } = createOracle<Rational>(f.size, {
      zero: Rational.ZERO,
      of: f.value,
      add: (a, b) => a.plus(b),
      scale: (a, factor) => a.times(factor),
      compare: (a, b) => a.compare(b),
      best(sets) {
        const values = sets.map(f.value);
        return values.findIndex((value) => values.every((other) => value.compare(other) >= 0));
      },
    });
    const sets = withinSeconds(SECONDS_FOR_A_RUN, () => algorithm.run(oracle, start, target));
    const value = fact.get("value").rational();
    const valid =
      sets !== DID_NOT_RETURN && !findStepFlaw({ rule: algorithm.rule, start, target }, sets);
    const matches = valid && minimum(sets.map(f.value)).equals(value);
    return [matches, `gives ${name.text()} a sequence worth ${value} ${ends}`];
  },
  "not-a-sequence"(fact, { f }) {
    const [start, target, ends] = readEnds(
      fact.only("fact", "rule", "start", "target", "sets"),
      f.size,
    );
    const rule = fact.get("rule").oneOf(RULES);
    const sets = fact
      .get("sets")
      .list()
      .map((set) => set.set(f.size));
    const flawed = findStepFlaw({ rule, start, target }, sets) !== undefined;
    return [flawed, `has ⟨${sets.map(formatSet).join(", ")}⟩ as no ${rule} sequence ${ends}`];
  },
} satisfies Record<string, FactChecker>;

/** Evaluates `facts` of the function of a witness, and returns them in words. */
export function checkWitness(witness: Entry, facts: Entry, surroundings: Surroundings): string {
  const size = witness.get("size").integer(0, LARGEST_SHAPE);
  const f = readFunction(witness.get("function"), size);
  const subject = { f, tabulated: witness.get("function").get("table").present, surroundings };
  const words = facts.list().map((fact) => {
    const kind = fact.get("fact").oneOf(Object.keys(FACTS) as (keyof typeof FACTS)[]);
    const [right, says] = FACTS[kind](fact, subject);
    return right ? says : fact.reject(`it is false that the function ${says}`);
  });
  if (words.length === 0) facts.reject("there is no fact");
  return `a function on ${size} elements ${words.join("; ")}`;
}

/** Some function has all of these facts. With `refutes`, that is a counterexample to the claim. */
export const existence: ProofRule = (proposition, evidence, surroundings) => {
  const facts = proposition.only("kind", "facts", "refutes").get("facts");
  const says = checkWitness(
    evidence.only("kind", "size", "names", "function"),
    facts,
    surroundings,
  );
  return { verdict: proposition.get("refutes").flag() ? "refuted" : "proved", says };
};
