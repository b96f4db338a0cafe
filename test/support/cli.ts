import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BIN = join(ROOT, "dist/bin/sreco-verify.js");

/** Runs the built command line. `json` parses its standard output. */
export function cli(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args.map(String)], {
    cwd: ROOT,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: 280_000,
    ...options,
  });
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}

/** A folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "sreco-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Writes text, bytes or JSON to a scratch file and returns its path. */
export function scratchFile(name, content) {
  const file = join(scratchFolder(), name);
  const raw = typeof content === "string" || content instanceof Uint8Array;
  writeFileSync(file, raw ? content : JSON.stringify(content));
  return file;
}
