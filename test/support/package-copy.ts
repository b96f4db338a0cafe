import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ROOT, scratchFolder } from "./cli.js";

/** A copy of the built package that a test may alter, with all dependencies but those left out. */
export function packageCopy(leftOut = []) {
  const folder = scratchFolder();
  for (const path of ["dist", "instances", "package.json"]) {
    cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  }
  mkdirSync(join(folder, "node_modules"));
  for (const name of readdirSync(join(ROOT, "node_modules"))) {
    if (leftOut.includes(name)) continue;
    symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name), "junction");
  }
  const bin = join(folder, "dist/bin/sreco-verify.js");
  const run = (...args) =>
    spawnSync(process.execPath, [bin, ...args], { cwd: ROOT, encoding: "utf8" });
  return { folder, run };
}
