import { counted } from "../../core/block.js";
import type { Context } from "../../core/context.js";
import { InputError } from "../../core/errors.js";
import { ASSUMED_BY_RULE } from "../../core/rule.js";
import { range } from "../../core/subset.js";
import {
  fastCheck,
  MOST_SAMPLED_ELEMENTS,
  smallInstanceArbitrary,
} from "../../enumerate/arbitraries.js";
import { endpointPairs, type SmallInstance } from "../../enumerate/small-instance.js";
import type { Claim, Evidence, Outcome, ScopeOptions, Task } from "../claim.js";
import { classOf, describeFunctions } from "./assumptions.js";
import type { Case } from "./case.js";
import { type Conjecture, readConjecture } from "./conjecture.js";
import {
  affordableValues,
  describeReach,
  isShort,
  requestedValues,
  tablesUpTo,
} from "./listing.js";
import { Trial } from "./trial.js";

export interface ConjectureOptions {
  /** `tested` by default. */
  readonly expected?: Claim["expected"];
  /** The most elements, unless the run gives a `size`: 8 by default. */
  readonly size?: number;
  /** Lists every function with values up to this, at every size. By default, what is quick. */
  readonly maxValue?: number;
  /** 2,000 by default, and ten times as many in a deep run. */
  readonly samples?: number;
  /** The module to name in messages. */
  readonly file?: string;
}

const DEFAULTS = { sampledSize: 8, listedSize: 4, samples: 2000, deepFactor: 10 } as const;
const SAMPLES_IN_A_TASK = 250;
/** A long listing is dealt out in turn to this many tasks, for threads and shards to share. */
const HANDS = 32;

/** A claim that lists small integer functions completely, smallest first, then samples. */
export function conjectureClaim(
  source: Conjecture | ((instance: Case) => boolean),
  options: ConjectureOptions = {},
): Claim {
  const conjecture = readConjecture(source);
  const { id = "conjecture", rule, scope: finite } = conjecture;
  const properties = classOf(
    conjecture.assumes ?? ASSUMED_BY_RULE[rule ?? "tar"],
    conjecture.signed,
  );

  const plan = ({ size = options.size, deep }: ScopeOptions): Plan => {
    if (finite) return { reach: requestedValues(finite), size: finite.size, samples: 0 };
    const { maxValue, samples = DEFAULTS.samples } = options;
    const most = size ?? DEFAULTS.sampledSize;
    if (most > MOST_SAMPLED_ELEMENTS) {
      const problem = `a search builds tables of at most ${MOST_SAMPLED_ELEMENTS} elements`;
      throw new InputError("limit", `${problem}; lower --size, or run check on a larger instance`);
    }
    const reach =
      maxValue === undefined
        ? affordableValues(most, properties, rule)
        : requestedValues({ size: size ?? DEFAULTS.listedSize, maxValue });
    return { reach, size: most, samples: samples * (deep ? DEFAULTS.deepFactor : 1) };
  };

  const examine = (
    label: string,
    cases: Iterable<SmallInstance>,
    { budget }: Context,
    evidence: (count: number) => Evidence,
  ): Outcome => {
    const trial = new Trial(conjecture, properties, budget, options.file);
    for (const instance of cases) {
      const found = trial.attempt(instance);
      if (found) {
        const grounds = [evidence(trial.cases)];
        return {
          verdict: "refuted",
          cases: trial.cases,
          evidence: grounds,
          counterexamples: [found],
        };
      }
      if (trial.cases % 256 === 0) budget.progress(label, trial.cases);
    }
    const verdict = finite ? "proved" : "tested";
    return { verdict, cases: trial.cases, evidence: [evidence(trial.cases)] };
  };

  function* listed(
    size: number,
    top: number,
    hand: number,
    hands: number,
  ): Generator<SmallInstance> {
    const pairs = endpointPairs(size, rule);
    let dealt = 0;
    for (const values of tablesUpTo(size, top, properties)) {
      const isNew = values.includes(top) || values.includes(-top);
      if (!isNew || dealt++ % hands !== hand) continue;
      for (const pair of pairs) yield { values, rule, ...pair };
    }
  }

  const listingTasks = (maxValue: number, size: number): Task[] => {
    let hands = 1;
    return range(maxValue + 1).flatMap((top) => {
      if (hands === 1 && !isShort({ size, maxValue: top }, properties, rule)) hands = HANDS;
      const count = hands;
      return range(count).map((hand) => {
        const part = count > 1 ? `, part ${hand + 1} of ${count}` : "";
        const what = `${counted(size, "element")}, largest value ${top}${part}`;
        const evidence = (cases: number): Evidence => ({ kind: "enumeration", what, cases });
        return {
          label: what,
          run: (context) => examine(what, listed(size, top, hand, count), context, evidence),
        };
      });
    });
  };

  const samplingTasks = ({ size, samples }: Plan, seed: number): Task[] =>
    range(Math.ceil(samples / SAMPLES_IN_A_TASK)).map((batch, _, { length }) => {
      const first = batch * SAMPLES_IN_A_TASK;
      const numRuns = Math.min(SAMPLES_IN_A_TASK, samples - first);
      // The sizes grow from batch to batch, so that small counterexamples come first.
      const maxSize = Math.ceil(size - Math.max(0, size - 4) * (1 - (batch + 1) / length));
      const what = `samples ${first + 1} to ${first + numRuns}, on up to ${counted(maxSize, "element")}`;
      const run = (context: Context): Outcome => {
        const arbitrary = smallInstanceArbitrary({ properties, rule, maxSize });
        const own = (Math.imul(seed, 0x9e3779b1) + batch) | 0;
        const drawn = fastCheck().sample(arbitrary, { seed: own, numRuns });
        return examine(what, drawn, context, (cases) => ({ kind: "sampling", what, seed, cases }));
      };
      return { label: what, run };
    });

  return {
    id,
    statement: conjecture.statement ?? "The predicate holds on every instance.",
    expected: options.expected ?? "tested",
    scope(scope) {
      const { reach, size, samples } = plan(scope);
      const values = properties.includes("nonnegative") ? "values" : "absolute values";
      return [
        `every integer ${describeFunctions(properties)} with ${values} ${describeReach(reach)}`,
        rule ? `, with every start and target under ${rule}` : "",
        samples > 0 ? `; ${counted(samples, "sample")} with n ≤ ${size}` : "",
        conjecture.given ? "; where the precondition holds" : "",
      ].join("");
    },
    tasks(scope) {
      const planned = plan(scope);
      return [...planned.reach.flatMap(listingTasks), ...samplingTasks(planned, scope.seed)];
    },
  };
}

interface Plan {
  /** By size, the value up to which all functions are listed. */
  readonly reach: readonly number[];
  readonly size: number;
  readonly samples: number;
}
