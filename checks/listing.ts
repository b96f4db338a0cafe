import { type Claim, defineClaim, type Task } from "sreco-verify";

/** A claim that is one enumeration, whose label is its scope. One as printed is expected to fail. */
export function listingClaim(id: string, statement: string, task: Task): Claim {
  const expected = id.endsWith("-as-printed") ? "refuted" : "proved";
  return defineClaim({ id, statement, expected, scope: () => task.label, tasks: () => [task] });
}
