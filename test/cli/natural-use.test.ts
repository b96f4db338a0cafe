import { describe, expect, it } from "vitest";
import { kindNamed } from "../../src/formats/import/kinds.js";
import { readInstance } from "../../src/formats/instance-file.js";
import { cli, scratchFile } from "../support/cli.js";

describe("a saved result as an instance", () => {
  it("is the worst case of bound", () => {
    const input = cli(["bound", "2", "--leaving", 2, "--entering", 2, "--json"]).stdout;
    expect(cli(["check", "-", "--json"], { input }).json().endpointValue).toBe(
      String(readInstance(scratchFile("w.json", JSON.parse(input).worstCase)).f.value([0, 1])),
    );
  });

  it("is the counterexample of search, in the whole result or cut from it", () => {
    const result = cli(["search", "--claim", "f(A) <= f(A+B)", "--json"]).json();
    for (const saved of [result, result.counterexample]) {
      const { f } = readInstance(scratchFile("saved.json", saved));
      expect([f.value([]), f.value([0])].map(String)).toEqual(["1", "0"]);
    }
  });

  it.each([
    [{ verdict: "proved" }, /a result with no "worstCase"/],
    [
      { counterexample: { instance: { elements: -1 } } },
      /:1:\d+: counterexample.instance.elements/,
    ],
    [{ elements: 1, instance: { elements: 2 } }, /unknown key "instance"/],
  ])("is refused for %j", (saved, cause) => {
    expect(() => readInstance(scratchFile("saved.json", saved))).toThrow(cause);
  });
});

describe("a module", () => {
  it("stands for the function in check, with its only export", () => {
    const file = scratchFile("f.mjs", "export const f = (set) => set.length ** 2;");
    const { properties } = cli(["check", file, "--elements", 2, "--json"]).json();
    expect(properties.submodular.witness).toEqual({ a: [1], b: [2] });
    expect(cli(["check", file]).stderr).toContain("this is a module, not an instance");
  });

  it("needs a default among several exports", () => {
    const file = scratchFile("f.mjs", "export const f = () => 0, g = () => 1;");
    expect(cli(["check", file, "--elements", 2]).stderr).toContain("needs an `export default`");
  });

  it("labels a conjecture or a reduction with name and description", () => {
    const labelled = (rest) =>
      scratchFile("m.mjs", `export default { name: "my idea", description: "Mine.", ${rest} };`);
    const labels = { id: "my_idea", statement: "Mine." };
    const quick = ["--size", 2, "--jobs", 1, "--json"];
    const search = cli(["search", labelled("holds: () => false"), ...quick]);
    expect(search.json()).toMatchObject(labels);
    const identity = labelled('source: "3-sat", target: "3-sat", reduce: (formula) => formula');
    expect(cli(["reductions", identity, ...quick]).json().results).toMatchObject([labels]);
  });
});

it.each([
  ["check instances/karate.json --expect monotone submodular", "--expect monotone,submodular"],
  ["search --claim f(A)>=0 --assume monotone, submodular", "--assume monotone,submodular"],
  ["bound 2 --expect 1/2 --assume monotone submodular", "--assume monotone,submodular"],
])("shows how to join the properties in %s", (line, fix) => {
  const { status, stderr } = cli(line.split(" "));
  expect([status, stderr]).toEqual([2, expect.stringContaining(fix)]);
});

it.each(["dimacs", "konect", "mtx", "csv"])("names the kinds that read the format %s", (word) => {
  expect(() => kindNamed(word)).toThrow(/is a file format.*influence/);
});
