import type { Options } from "yargs";
import { InputError, quote } from "../core/errors.js";
import { didYouMean } from "../core/suggest.js";
import { reportClaims } from "../report/claims.js";
import type { Report } from "../report/report.js";
import type { ClaimSource, ScopeOptions } from "../verify/claim.js";
import { loadClaims } from "../verify/claim-source.js";
import { verifyClaim } from "../verify/run-task.js";
import type { Flags, Invocation } from "./command.js";

/** One command's worth of claims. */
export interface ClaimRun {
  /** Chooses the report, in an unsplit run and in `merge` alike. */
  readonly command: "theorems" | "reductions" | "search";
  /** Each with the ids to run from it, in order; all of its claims if `ids` is absent. */
  readonly sources: readonly (ClaimSource & { readonly ids?: readonly string[] })[];
  readonly scope: ScopeOptions;
}

export async function runClaimCommand(
  run: ClaimRun,
  _flags: Flags<Record<string, Options>>,
  invocation: Invocation,
): Promise<Report> {
  const results = [];
  for (const source of run.sources) {
    const { claims } = await loadClaims(source);
    const known = claims.map(({ id }) => id);
    for (const id of source.ids ?? known) {
      const claim = claims[known.indexOf(id)];
      if (!claim) throw new InputError("usage", `no claim ${quote(id)}${didYouMean(id, known)}`);
      results.push(await verifyClaim(claim, { ...invocation, ...run.scope }));
    }
  }
  return reportClaims(run.command, results);
}
