import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import paper from "../../checks/index.js";
import { cli, ROOT } from "../support/cli.js";

const claims = paper.filter((entry) => "tasks" in entry);

it("lists every claim that a file in checks/ exports, once", async () => {
  const files = readdirSync(join(ROOT, "checks")).filter((file) => file !== "index.ts");
  const modules = await Promise.all(files.map((file) => import(join(ROOT, "checks", file))));
  const exported = modules.flatMap((module) => module.default ?? []).map(({ id }) => id);
  expect(paper.map(({ id }) => id).sort()).toEqual([...new Set(exported)].sort());
});

it("has a committed log and a row in the manual for each claim, with its verdict", () => {
  const manual = readFileSync(join(ROOT, "docs/claims.md"), "utf8");
  expect(readdirSync(join(ROOT, "proofs-logs")).sort()).toEqual(
    claims.map(({ id }) => `${id}.json`).sort(),
  );
  for (const { id } of claims) {
    const { verdict, scope } = JSON.parse(
      readFileSync(join(ROOT, "proofs-logs", `${id}.json`), "utf8"),
    );
    const row = manual.split("\n").find((line) => line.startsWith(`| \`${id}\` | ${verdict} |`));
    expect(row?.replaceAll("\\|", "|"), id).toContain(scope);
  }
});

it("puts a repair beside each claim as printed", () => {
  const printed = claims.filter(({ id }) => id.endsWith("-as-printed"));
  expect(printed.length).toBeGreaterThan(8);
  for (const { id, expected } of printed) {
    const repair = claims.find((claim) => `${claim.id}-as-printed` === id);
    expect([expected, repair?.expected], id).toEqual(["refuted", "proved"]);
  }
});

it("lists the statements without giving a verdict, and never proves what is out of reach", () => {
  const listed = cli(["theorems", "--list", "--json"]).json();
  expect(listed.claims.map(({ id }) => id)).toEqual(claims.map(({ id }) => id));
  expect(listed.claims.every(({ statement, verdict }) => statement && !verdict)).toBe(true);
  expect(listed.outOfReach.map(({ id }) => id)).toContain("observation-4.1");
  expect(cli(["theorems", "observation-4.1"]).status).toBe(3);
  expect(cli(["theorems", "observation-4.1", "--list"]).status).toBe(0);
});

it("is undecided, never proved, when time runs out", () => {
  const { status, json } = cli(["theorems", "theorem-5.1", "--timeout", "0.5", "--json"]);
  expect(status).toBe(3);
  expect(json().results.map(({ verdict }) => verdict)).not.toContain("proved");
});
