// Runs `solve` on instances of the CoRe Challenge and compares it with the published answers:
// `node bench/core-challenge.mjs FOLDER [SECONDS]`. The folder holds the .col and .dat files, and
// answers.csv with the columns graph, sets, reachable (yes or no) and steps. Exits with 1 on a
// wrong answer or length. An instance that is undecided in its time is not wrong.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { BIN } from "./measure.mjs";

/** Has the child write the CPU seconds of all its threads to descriptor 3 as it ends. */
const REPORT_CPU = `data:text/javascript,${encodeURIComponent(`
  import { writeSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => {
    const { user, system } = process.cpuUsage();
    writeSync(3, String((user + system) / 1e6));
  });`)}`;

/** The limit is on CPU time, so a busy machine is given longer by the clock. */
const CLOCK_ALLOWANCE = 4;

const answerText = (reachable, steps) => (reachable ? `yes, length ${steps}` : "no");

function attempt(folder, { graph, sets, reachable, steps }, limit) {
  const files = [graph, sets].map((file) => join(folder, file));
  const { status, output } = spawnSync(
    process.execPath,
    [
      "--import",
      REPORT_CPU,
      BIN,
      "solve",
      ...files,
      "--json",
      `--timeout=${limit * CLOCK_ALLOWANCE}`,
    ],
    { stdio: ["ignore", "pipe", "inherit", "pipe"], encoding: "utf8", maxBuffer: 2 ** 29 },
  );
  const seconds = Number(output[3]);
  const expected = answerText(reachable === "yes", steps);
  if (status !== 0) return { expected, seconds, result: status === 3 ? "undecided" : "WRONG" };
  const found = JSON.parse(output[1]);
  if (answerText(found.reachable, found.steps) !== expected) {
    return { expected, seconds, result: "WRONG" };
  }
  return { expected, seconds, result: seconds <= limit ? "solved" : "right, but late" };
}

function run(folder, limit) {
  const rows = parse(readFileSync(join(folder, "answers.csv")), { columns: true, bom: true });
  console.log("| instance | published answer | CPU seconds | result |\n| --- | --- | --- | --- |");
  const results = rows.map((row) => {
    const { expected, seconds, result } = attempt(folder, row, limit);
    console.log(`| ${row.sets} | ${expected} | ${seconds.toFixed(2)} | ${result} |`);
    return result;
  });
  const count = (wanted) => results.filter((result) => result === wanted).length;
  console.log(
    `\n${count("solved")} of ${rows.length} solved in ${limit} s, ${count("WRONG")} wrong`,
  );
  return count("WRONG") > 0 || rows.length === 0 ? 1 : 0;
}

const [folder, limit = "10"] = process.argv.slice(2);
if (folder && Number(limit) > 0) process.exitCode = run(folder, Number(limit));
else {
  console.error("usage: node bench/core-challenge.mjs FOLDER [SECONDS]");
  process.exitCode = 2;
}
