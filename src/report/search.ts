import type { ClaimResult } from "../verify/conclude.js";
import { claimFinding, claimJson } from "./claims.js";
import type { Report } from "./report.js";

/** The report of `search`, which runs one claim. */
export function reportSearch([result]: readonly ClaimResult[]): Report {
  return { title: "search", findings: [claimFinding(result)], json: claimJson(result) };
}
