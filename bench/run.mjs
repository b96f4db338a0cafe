// Times each job in bench/jobs beside its baseline: `npm run bench [-- WORD…]`, where a word picks
// the jobs whose file names contain it. Exits with 1 if a target is missed or a job fails.
import { spawnSync } from "node:child_process";
import { readdirSync, writeSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { fileURLToPath } from "node:url";

const FOLDER = new URL("jobs/", import.meta.url);
const IN_CHILD = "--measure";

const load = async (name) => (await import(new URL(`${name}.mjs`, FOLDER))).default;
const figure = (value) => Number(value.toPrecision(3));

/** Each job has a process of its own, so that none inherits another's heap or warm code. */
function measure(name) {
  const { status, output } = spawnSync(
    process.execPath,
    [fileURLToPath(import.meta.url), IN_CHILD, name],
    { stdio: ["ignore", 2, 2, "pipe"], encoding: "utf8" },
  );
  return status === 0 ? JSON.parse(output[3]) : undefined;
}

function cellsOf(job, result) {
  if (!result) return [job.name, "", job.baseline, "", job.target, "failed to run"];
  const { seconds, baselineSeconds, met, note } = result;
  const speedUp = baselineSeconds / seconds;
  const ratio = speedUp >= 1 ? `${figure(speedUp)}× faster` : `${figure(1 / speedUp)}× its time`;
  return [
    job.name,
    `${figure(seconds)} s`,
    baselineSeconds ? `${job.baseline}: ${figure(baselineSeconds)} s` : job.baseline,
    baselineSeconds ? ratio : "",
    job.target,
    [met ? "met" : "missed", note].filter(Boolean).join("; "),
  ];
}

async function runAll(words) {
  const all = readdirSync(FOLDER).flatMap((file) => /^(.+)\.mjs$/.exec(file)?.[1] ?? []);
  const unknown = words.find((word) => !all.some((name) => name.includes(word)));
  if (unknown !== undefined) {
    console.error(`no job matches "${unknown}"; there are ${all.join(", ")}`);
    return 2;
  }
  const names = all.filter((name) => words.length === 0 || words.some((w) => name.includes(w)));
  const machine = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores`;
  const system = `${process.platform} ${process.arch}, Node ${process.versions.node}`;
  console.log(`${machine}, ${Math.round(totalmem() / 2 ** 30)} GB, ${system}\n`);
  const print = (cells) => console.log(`| ${cells.join(" | ")} |`);
  print(["job", "time", "baseline", "ratio", "target", "result"]);
  print(Array(6).fill("---"));
  let allMet = true;
  for (const name of names) {
    const result = measure(name);
    allMet &&= result?.met === true;
    print(cellsOf(await load(name), result));
  }
  return allMet ? 0 : 1;
}

const words = process.argv.slice(2);
if (words[0] === IN_CHILD) {
  writeSync(3, JSON.stringify(await (await load(words[1])).run()));
  process.exit(0);
}
process.exit(await runAll(words));
