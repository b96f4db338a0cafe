import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { instanceNamed } from "../support/awkward.js";
import { cli, scratchFolder } from "../support/cli.js";
import { AWKWARD_NAMES } from "../support/report.js";

const ACTIVE = /(?!\n)[\p{Cc}\p{Bidi_Control}]/u;

/** Everything that `check` writes about an instance with these names. */
function outputsFor(names: string[]) {
  const [file, folder] = [instanceNamed(names), scratchFolder()];
  const files = ["--junit", "r.xml", "--html", "r.html", "--smt-dir", "smt"];
  const { status, stdout } = cli(["check", file, "--engine", "both", ...files], { cwd: folder });
  const read = (name: string) => readFileSync(join(folder, name), "utf8");
  const queries = readdirSync(join(folder, "smt")).map((name) => read(`smt/${name}`));
  return { file, status, stdout, queries, xml: read("r.xml"), page: read("r.html") };
}

/** What a solver reads: no comments, and the queries in a fixed order. */
const scriptsOf = (queries: string[]) => queries.map((q) => q.replace(/^;.*\n/gm, "")).sort();

test("names stay text in every output", () => {
  const plain = outputsFor(["first", "second", "third", "fourth"]);
  expect(plain.queries.length).toBeGreaterThan(0);
  for (const names of [AWKWARD_NAMES.slice(0, 4), AWKWARD_NAMES.slice(4)]) {
    const { file, status, stdout, queries, xml, page } = outputsFor(names);
    expect(status).toBe(1);
    expect(stdout).toContain(names[0]);
    for (const text of [stdout, xml, page, ...queries]) expect(text).not.toMatch(ACTIVE);
    const tagsOf = (markup: string) => markup.match(/<\/?[a-z!?]\w*/gi);
    expect(tagsOf(xml)).toEqual(tagsOf(plain.xml));
    expect(tagsOf(page)).toEqual(tagsOf(plain.page));
    expect(scriptsOf(queries)).toEqual(scriptsOf(plain.queries));

    const solved = cli(["solve", file, "--json"]);
    expect(solved.stdout).not.toMatch(ACTIVE);
    const { sequence } = solved.json();
    expect([...sequence[0], ...sequence.at(-1)]).toEqual(names);
  }
});

test("names stay text in an error", () => {
  const name = "\u001b]0;title\u0007\u202e\u009b";
  const { status, stderr } = cli(["check", instanceNamed([name, name, "c", "d"])]);
  expect(status).toBe(2);
  expect(stderr).toContain("\\u001b]0;title\\u0007\\u202e\\u009b");
  expect(stderr).not.toMatch(ACTIVE);
});
