// Section 7.1 on Zachary's karate club, with the paper's X and Y. The function is the estimate of
// influence from the 10⁵ reverse reachable sets that the instance's seed gives, so every statement
// here is about that estimate.
import {
  aStar,
  compare,
  defineClaim,
  endpointValue,
  enumerationTask,
  findFlaw,
  formatValue,
  greedySwap,
  type Instance,
  math,
  packageFile,
  problemOf,
  readInstance,
  runAlgorithm,
  sequenceValue,
} from "sreco-verify";

export const KARATE_SCOPE =
  "instances/karate.json: influence estimated from 100,000 samples with its seed";

let loaded: Instance | undefined;

export function karate(): Instance {
  loaded ??= readInstance(packageFile("instances/karate.json"));
  return loaded;
}

export default defineClaim({
  id: "karate",
  statement:
    "On the karate network, Algorithm 2 attains the optimum min{f(X), f(Y)} in 8 steps and 72 oracle calls, and A* needs 8 steps too.",
  expected: "proved",
  scope: () => KARATE_SCOPE,
  tasks: () => [
    enumerationTask(
      "the paper's start and target",
      () => [problemOf(karate())],
      (problem, context) => {
        const { sequence, oracleCalls } = runAlgorithm(greedySwap, problem, context);
        const [value, best] = [sequenceValue(problem.f, sequence), endpointValue(problem)];
        const exact = aStar(problem, best, context);
        context.budget.check();
        const shortest = exact.reachable ? exact.sequence.length - 1 : "no sequence";
        const attains = !findFlaw(problem, sequence) && compare(value, best) === 0;
        if (attains && sequence.length === 9 && oracleCalls === 72 && shortest === 8)
          return undefined;
        const lines = [
          `Algorithm 2: ${formatValue(value)} of ${formatValue(best)}, ${sequence.length - 1} steps, ${oracleCalls} calls`,
          `A*: ${shortest}`,
        ];
        return { details: [math(lines)] };
      },
    ),
  ],
});
