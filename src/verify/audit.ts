import { BUILT_IN_ALGORITHMS } from "../algorithms/built-in.js";
import { type Entry, Rejection } from "../audit/entry.js";
import { type Audit, auditLog, canonical } from "../audit/log.js";
import { ModuleNeeded } from "../audit/rule.js";
import type { Algorithm } from "../core/algorithm.js";
import { OutOfBudget } from "../core/budget.js";
import { contextOf, type RunOptions } from "../core/context.js";
import { InputError, type JsonPath, quote } from "../core/errors.js";
import type { Claim } from "./claim.js";
import { type ClaimRecord, planClaim } from "./conclude.js";

export interface AuditOptions extends RunOptions {
  /** A log with the id of one of these must have its statement, its scope and its propositions. */
  readonly claims?: readonly Claim[];
  /** The user's algorithms that may be replayed. A log never names code to run. */
  readonly algorithms?: readonly Algorithm[];
}

export type AuditResult =
  | (Audit & { readonly valid: true })
  | { readonly valid: false; readonly problem: string; readonly path: JsonPath }
  | { readonly valid: null; readonly problem: string };

/** Checks a parsed proof log in exact arithmetic, with no solver. */
export function auditProofLog(log: unknown, options: AuditOptions = {}): AuditResult {
  const { claims = [], algorithms = [] } = options;
  const algorithm = (name: string, module: boolean): Algorithm | undefined => {
    if (!module) return BUILT_IN_ALGORITHMS.get(name);
    return algorithms.length === 1 ? algorithms[0] : algorithms.find((own) => own.name === name);
  };
  try {
    const surroundings = { budget: contextOf(options).budget, algorithm };
    return { valid: true, ...auditLog(log, surroundings, (entry) => checkClaim(entry, claims)) };
  } catch (error) {
    if (error instanceof Rejection)
      return { valid: false, problem: error.problem, path: error.path };
    if (error instanceof OutOfBudget) return { valid: null, problem: error.message };
    if (!(error instanceof ModuleNeeded)) throw error;
    const problem = `its branches are those of the module ${quote(error.message)}, which is run only if you name it with --algorithm`;
    return { valid: null, problem };
  }
}

function checkClaim(log: Entry, claims: readonly Claim[]): boolean {
  const claim = claims.find(({ id }) => id === log.get("id").text());
  if (!claim) return false;
  const planned = plan(claim, log.get("options"));
  // The graphs that a user gave are not in the log, so neither is the scope.
  const certified = hasPropositions(log) || planned.tasks.some(({ proposition }) => proposition);
  if (log.get("options").get("graphs").flag() && !certified) return false;
  const same = (entry: Entry, expected: unknown): void => {
    if (canonical(entry.raw) === canonical(expected)) return;
    const shown = typeof expected === "string" ? `: ${JSON.stringify(expected)}` : "";
    entry.reject(`this is not what ${claim.id} has here${shown}`);
  };
  for (const key of ["statement", "scope", "expected"] as const) same(log.get(key), planned[key]);
  const parts = log.get("parts").list();
  // A claim ends at its first refutation.
  const enough = log.get("verdict").raw === "refuted" ? parts.length : planned.tasks.length;
  planned.tasks.slice(0, enough).forEach((task, index) => {
    if (parts.at(index)?.get("label").raw !== task.label) {
      log.get("parts").reject(`the part "${task.label}" is missing at position ${index}`);
    }
    same(parts[index].get("beyondScope"), task.beyondScope);
    same(parts[index].get("proposition"), task.proposition);
  });
  parts.at(planned.tasks.length)?.reject(`${claim.id} has no such part`);
  return true;
}

function hasPropositions(log: Entry): boolean {
  return log
    .get("parts")
    .list()
    .some((part) => part.get("proposition").present);
}

function plan(claim: Claim, options: Entry): ClaimRecord {
  const size = options.only("seed", "deep", "size", "graphs").get("size");
  const scope = {
    seed: options.get("seed").integer(-(2 ** 31), 2 ** 32),
    deep: options.get("deep").flag(),
    size: size.present ? size.integer(0, 1000) : undefined,
  };
  try {
    return planClaim(claim, scope);
  } catch (error) {
    if (error instanceof InputError) options.reject(error.problem);
    throw error;
  }
}
