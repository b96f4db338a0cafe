import * as z from "zod";
import { Rational } from "../core/rational.js";
import type { CoverageItem } from "../core/set-function.js";
import { type Subset, setKey, union } from "../core/subset.js";
import { cascadeFields, type IncomingArc, readCascade } from "./cascade.js";
import { coverageFunction, mergeItems } from "./coverage-like.js";
import { defineFamily, type Family } from "./family.js";

/** Vertices written into partial searches. A complete graph on 9 vertices stays below it. */
const MOST_WORK = 5_000_000;

const schema = z
  .strictObject({ type: z.literal("exact-influence"), ...cascadeFields })
  .describe("The expected spread of an independent cascade, with no sampling. For tiny graphs.");

export const exactInfluence: Family = defineFamily(schema, (fields, site) => {
  const incoming = readCascade(fields, site);
  let work = 0;
  const charge = (amount: number): void => {
    site.settings.budget.check();
    work += amount;
    if (work <= MOST_WORK) return;
    site.fail('this graph is too large for exact influence; use the type "influence"', "limit");
  };
  const items = incoming.flatMap((_, root) => reverseReachableSets(incoming, root, charge));
  return coverageFunction(site.size, mergeItems(items));
});

/** A backward search that has still to try the arcs into `waiting`, and the chance of it. */
interface Search {
  readonly reached: Subset;
  readonly waiting: Subset;
  readonly chance: Rational;
}

/** Every set that may turn out to be the vertices that reach `root`, weighted by its chance. */
function reverseReachableSets(
  incoming: readonly (readonly IncomingArc[])[],
  root: number,
  charge: (work: number) => void,
): CoverageItem[] {
  const items: CoverageItem[] = [];
  let searches: Iterable<Search> = [{ reached: [root], waiting: [root], chance: Rational.ONE }];
  for (let more = true; more; ) {
    // What a search does next depends on its two sets alone, so equal ones are merged.
    const next = new Map<string, Search>();
    for (const search of searches) {
      if (search.waiting.length === 0) {
        items.push({ weight: search.chance, members: search.reached });
        continue;
      }
      for (const outcome of tryArcs(search, incoming[search.waiting[0]], charge)) {
        const key = `${setKey(outcome.reached)};${setKey(outcome.waiting)}`;
        const chance = outcome.chance.plus(next.get(key)?.chance ?? Rational.ZERO);
        next.set(key, { ...outcome, chance });
      }
    }
    [searches, more] = [next.values(), next.size > 0];
  }
  return items;
}

function tryArcs(
  search: Search,
  arcs: readonly IncomingArc[],
  charge: (work: number) => void,
): Search[] {
  let outcomes: Search[] = [{ ...search, waiting: search.waiting.slice(1) }];
  for (const { from, probability } of arcs) {
    if (search.reached.includes(from)) continue;
    const miss = Rational.ONE.minus(probability);
    outcomes = outcomes
      .flatMap(({ reached, waiting, chance }) => {
        if (reached.includes(from)) return { reached, waiting, chance };
        const live = { reached: union(reached, [from]), waiting: union(waiting, [from]) };
        return [
          { ...live, chance: chance.times(probability) },
          { reached, waiting, chance: chance.times(miss) },
        ];
      })
      .filter(({ chance }) => chance.sign > 0);
    charge(outcomes.reduce((total, { reached }) => total + reached.length, 0));
  }
  return outcomes;
}
