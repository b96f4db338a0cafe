// Compiles into an empty dist/, so that a deleted claim cannot live on as a stale file.
import { spawnSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";

rmSync("dist", { recursive: true, force: true });
const compiler = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc"], {
  stdio: ["ignore", 2, 2],
});
if (compiler.status !== 0) process.exit(1);
chmodSync("dist/bin/sreco-verify.js", 0o755);
