import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";

const BIN = fileURLToPath(new URL("fixtures/bin.mjs", import.meta.url));

/** Starts the command line on the fixture's claims. The promise carries the process as `child`. */
export function onCatalogue(args, env = {}) {
  const child = spawn(process.execPath, [BIN, ...args.map(String)], {
    env: { ...process.env, ...env },
    timeout: 120_000,
    killSignal: "SIGKILL",
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  const ended = new Promise((resolve) => {
    child.on("close", (status) =>
      resolve({ status, ...output, json: () => JSON.parse(output.stdout) }),
    );
  });
  return Object.assign(ended, { child });
}
