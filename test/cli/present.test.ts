import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { styleOf } from "../../src/cli/streams.js";
import { scratchFolder } from "../support/cli.js";
import { rehearse } from "../support/rehearsal.js";

const STACK = /\n\s+at /;
const hasFullDisk = existsSync("/dev/full");

afterEach(() => vi.unstubAllEnvs());

test("colour needs a terminal, and NO_COLOR turns it off", () => {
  for (const name of ["NO_COLOR", "FORCE_COLOR", "TERM"]) vi.stubEnv(name, "");
  expect(styleOf({ isTTY: true, columns: 200 })).toEqual({ width: 100, colour: true });
  expect(styleOf({ isTTY: true, columns: 80 }).width).toBe(80);
  expect(styleOf({}).colour).toBe(false);
  vi.stubEnv("NO_COLOR", "1");
  expect(styleOf({ isTTY: true }).colour).toBe(false);
});

test("bad input gives one message, and with --json one document too", () => {
  const { status, stdout, stderr } = rehearse(
    `"$S" --json theorems --seed $'\\e[2J\\xe2\\x80\\xae'`,
  );
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error: --seed takes [ -~]*\n$/);
  expect(JSON.parse(stdout)).toEqual({ error: { code: "usage", message: expect.any(String) } });
  expect(stdout).toMatch(/^[ -~\n]*$/);
});

test("a fault shows its stack only under SRECO_DEBUG", () => {
  const { status, stdout, stderr } = rehearse(`"$S" theorems broken --json`);
  expect([status, JSON.parse(stdout).error.code]).toEqual([4, "fault"]);
  expect(stderr).toMatch(/^error: a fault in sreco-verify: .*SRECO_DEBUG.*\n$/);
  expect(rehearse(`SRECO_DEBUG=1 "$S" theorems broken`).stderr).toMatch(STACK);
});

test("a slow reader gets all of a long report", () => {
  const { status, stdout } = rehearse(`"$S" theorems long | { read -r _; sleep 1; cat; }`);
  expect(status).toBe(0);
  expect(stdout.match(/of a long listing/g)).toHaveLength(30_000);
  expect(stdout).toMatch(/as expected.*\n$/);
});

test("a closed pipe ends the run quietly, not with 0, and the files are still written", () => {
  const folder = scratchFolder();
  const { status, stderr } = rehearse(`"$S" theorems long --junit r.xml | head -1`, folder);
  expect([status, stderr]).toEqual([141, ""]);
  expect(readFileSync(join(folder, "r.xml"), "utf8")).toContain('name="long"');
});

test.runIf(hasFullDisk).each(["theorems holds", "--help"])("%s on a full disk says so", (line) => {
  const { status, stderr } = rehearse(`"$S" ${line} > /dev/full`);
  expect([status, stderr]).toEqual([2, "error: standard output: the disk is full\n"]);
});

test("output that only partly fits its file does not exit 0", () => {
  const { status, stderr } = rehearse(`ulimit -f 100; "$S" theorems long > out`, scratchFolder());
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error: standard output: .*file size\n$/);
});

test.runIf(hasFullDisk)(
  "a report that cannot be saved loses neither result nor other report",
  () => {
    const folder = scratchFolder();
    const run = rehearse(`"$S" theorems holds --json --junit /dev/full --html r.html`, folder);
    expect([run.status, run.stderr]).toEqual([2, "error: /dev/full: the disk is full\n"]);
    expect(JSON.parse(run.stdout).results[0].verdict).toBe("proved");
    expect(readFileSync(join(folder, "r.html"), "utf8")).toContain("The statement of holds.");
  },
);

test.each([
  ["--html .", /is a folder/],
  ["--junit kept.json/r.xml", /not a folder/],
  ["--html kept.json", /would overwrite "kept.json"/],
  ["--html r --junit ./r", /would overwrite/],
])("%s is refused before the work", (flags, message) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "kept.json"), "{}");
  // Had the work begun, this claim would have ended it with a fault.
  const { status, stderr } = rehearse(`"$S" theorems broken ${flags}`, folder);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(readdirSync(folder)).toEqual(["kept.json"]);
  expect(readFileSync(join(folder, "kept.json"), "utf8")).toBe("{}");
});

test("JUnit is green exactly when the run exits 0, and never stale", () => {
  const folder = scratchFolder();
  const file = join(folder, "new/r.xml");
  const run = (line: string) => {
    const { status } = rehearse(`"$S" theorems ${line} --junit new/r.xml; exit $?`, folder);
    return [status, /<(failure|error) /.exec(readFileSync(file, "utf8"))?.[1]];
  };
  expect(run("holds holds-as-printed")).toEqual([0, undefined]);
  const green = readFileSync(file);
  for (const [line, ...outcome] of [
    ["holds fails", 1, "failure"],
    ["holds open", 3, "failure"],
    ["hold", 2, "error"],
    ["holds --depe", 2, "error"],
    ["holds --junit new/r.xml --junit other.xml", 2, "error"],
    ["killed", 137, "error"],
  ]) {
    writeFileSync(file, green);
    expect(run(line), line).toEqual(outcome);
  }
});
