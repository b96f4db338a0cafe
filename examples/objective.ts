// The skills that a team has. The counts are integers, so every verdict on them is exact.
//
//   sreco-verify solve examples/team.json --oracle examples/objective.ts
import type { Objective } from "sreco-verify";

const SKILLS = new Map([
  ["analyst", ["sql", "statistics"]],
  ["designer", ["css", "interviews"]],
  ["developer", ["sql", "css"]],
  ["researcher", ["statistics", "interviews"]],
  ["tester", ["sql"]],
]);

const skillsCovered: Objective<string> = (team) =>
  new Set(team.flatMap((member) => SKILLS.get(member) ?? [])).size;

export default skillsCovered;
