import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "./cli.js";

export const REHEARSAL = join(ROOT, "test/cli/fixtures/rehearsal/bin.mjs");

/** Runs a bash script in which `$S` is the command line over the rehearsal's claims. */
export function rehearse(script: string, cwd = ROOT) {
  return spawnSync("bash", ["-o", "pipefail", "-c", script], {
    cwd,
    env: { ...process.env, S: REHEARSAL, SRECO_DEBUG: "" },
    encoding: "utf8",
    maxBuffer: 2 ** 26,
    timeout: 120_000,
  });
}
