// A* finds a shortest sequence if its heuristic h is admissible (never above the true distance) and
// consistent (0 at the target, and falling by at most 1 in a step). A threshold only removes sets,
// so it is enough to hold h against the distance with no threshold.
import {
  aStar,
  buildInstance,
  defineClaim,
  enumerationTask,
  findFlaw,
  Ground,
  math,
  neighbours,
  Rational,
  type Rule,
  range,
  type Subset,
  stepsAtLeast,
  subsetsOf,
  type Task,
} from "sreco-verify";

const RULES = ["tj", "tar", "tjar"] as const;

/** The steps from each set to the target, through allowed sets only. */
function distancesTo(
  rule: Rule,
  target: Subset,
  size: number,
  allowed: (set: Subset) => boolean = () => true,
): Map<string, [Subset, number]> {
  const found = new Map<string, [Subset, number]>([[String(target), [target, 0]]]);
  for (const [set, steps] of found.values()) {
    for (const next of neighbours(rule, set, size)) {
      if (!found.has(String(next)) && allowed(next)) found.set(String(next), [next, steps + 1]);
    }
  }
  return found;
}

function heuristicTask(rule: Rule, size: number): Task {
  return enumerationTask(
    `pairs of sets of ${size} elements under ${rule}`,
    function* () {
      for (const target of subsetsOf(range(size))) {
        for (const [set, steps] of distancesTo(rule, target, size).values())
          yield { set, target, steps };
      }
    },
    ({ set, target, steps }) => {
      const h = (from: Subset): number => stepsAtLeast(rule, from, target);
      const drop = [...neighbours(rule, set, size)].find((next) => h(set) > h(next) + 1);
      if (h(set) >= 0 && h(set) <= steps && !drop) return undefined;
      const ground = Ground.numbered(size);
      const lines = [set, ...(drop ? [drop] : [])].map(
        (one) => `h(${ground.format(one)}) = ${h(one)}`,
      );
      return {
        details: [
          math([
            ...lines,
            `${ground.format(set)} is ${steps} from the target ${ground.format(target)}`,
          ]),
        ],
      };
    },
  );
}

function searchTask(rule: Rule, size: number): Task {
  const sets = [...subsetsOf(range(size))];
  return enumerationTask(
    `families of allowed sets on ${size} elements under ${rule}`,
    () => subsetsOf(range(sets.length)),
    (positions) => {
      const values = sets.map((_, position) => (positions.includes(position) ? 1 : 0));
      const data = { elements: size, function: { type: "table", values }, rule, threshold: 1 };
      const { f, ground } = buildInstance(data);
      const allowed = positions.map((position) => sets[position]);
      for (const target of allowed) {
        const distances = distancesTo(rule, target, size, (set) =>
          allowed.some((one) => String(one) === String(set)),
        );
        for (const start of allowed.filter(
          ({ length }) => rule !== "tj" || length === target.length,
        )) {
          const problem = { f, rule, start, target };
          const answer = aStar(problem, Rational.ONE);
          const valid = answer.reachable && !findFlaw(problem, answer.sequence, Rational.ONE);
          const [found, shortest] = [
            valid ? answer.sequence.length - 1 : undefined,
            distances.get(String(start))?.[1],
          ];
          if (found === shortest && answer.reachable === (shortest !== undefined)) continue;
          const instance = {
            ...data,
            start: ground.namesOf(start),
            target: ground.namesOf(target),
          };
          return {
            instance,
            details: [
              math([`A*: ${found ?? "no sequence"}`, `shortest: ${shortest ?? "no sequence"}`]),
            ],
          };
        }
      }
      return undefined;
    },
  );
}

const reach = (deep: boolean): number => (deep ? 8 : 6);

export default defineClaim({
  id: "algorithm-4",
  statement:
    "The heuristics for tj, tar and tjar are admissible and consistent, and A* returns a shortest sequence if there is one.",
  expected: "proved",
  scope: ({ deep }) =>
    `the heuristics on every pair of sets of up to ${reach(deep)} elements; the search on every family of allowed sets of 3 elements`,
  tasks: ({ deep }) => [
    ...range(reach(deep), 1).flatMap((size) => RULES.map((rule) => heuristicTask(rule, size))),
    ...RULES.map((rule) => searchTask(rule, 3)),
  ],
});
