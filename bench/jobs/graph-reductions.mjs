import assert from "node:assert/strict";
import { BIN, execute, medianSeconds } from "../measure.mjs";

const IDS = ["theorem-4.2", "theorem-4.6", "theorem-6.1"];
/** The graphs with up to 8 and up to 9 vertices. */
const GRAPHS = { 8: 13_598, 9: 288_266 };
const MOST_SECONDS = 120;
/** For 21 times as many graphs. */
const MOST_GROWTH = 1.5;
const REPORT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';

async function sweep(size) {
  const command = [BIN, "reductions", ...IDS, "--size", String(size), "--json"];
  let usage;
  const seconds = await medianSeconds(1, () => {
    const { stdout, stderr } = execute(process.execPath, ["--import", REPORT_USAGE, ...command]);
    const found = JSON.parse(stdout).results.map(({ verdict, sources }) => [verdict, sources]);
    assert.deepEqual(found, new Array(IDS.length).fill(["proved", GRAPHS[size]]));
    usage = JSON.parse(stderr.trim().split("\n").at(-1));
  });
  const cpu = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return { seconds, cpu, megabytes: Math.round(usage.maxRSS / 1000) };
}

export default {
  name: "The three graph reductions on all 288,266 graphs up to 9 vertices",
  baseline: "none",
  target: "2 minutes, in flat memory",
  async run() {
    const [small, { seconds, cpu, megabytes }] = [await sweep(8), await sweep(9)];
    const met = seconds <= MOST_SECONDS && megabytes <= MOST_GROWTH * small.megabytes;
    const memory = `peak memory ${megabytes} MB, against ${small.megabytes} MB up to 8 vertices`;
    return { seconds, met, note: `${Math.round(cpu)} s of CPU; ${memory}` };
  },
};
