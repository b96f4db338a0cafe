import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/cli.js";

/** From the top down. `api` is src/index.ts, the library's public surface. */
const LAYERS = [
  ...["bin", "checks", "cli", "api", "report", "formats", "verify", "symbolic", "smt"],
  ...["enumerate", "algorithms", "functions", "audit", "core"],
];

const IMPORT = /(?:^(?:import|export|\})[^"\n]*?\bfrom |^import |\bimport\(\s*)"([^"]+)"/gm;

/** Every import in a folder, as [file, target]. A target is a package or a path from the root. */
function importsIn(folder: string): [string, string][] {
  return readdirSync(posix.join(ROOT, folder), { recursive: true })
    .map((name) => posix.join(folder, name))
    .filter((file) => /\.(?:ts|mjs|js)$/.test(file))
    .flatMap((file) =>
      [...readFileSync(posix.join(ROOT, file), "utf8").matchAll(IMPORT)].map(([, target]) => [
        file,
        target.startsWith(".") ? `./${posix.join(posix.dirname(file), target)}` : target,
      ]),
    );
}

function layerOf(path: string): string {
  const [top, second] = path.replace("./", "").split("/");
  if (top !== "src") return top;
  return second.startsWith("index.") ? "api" : second;
}

/** The imports in some folders that a rule forbids. */
function breaches(folders: string[], allowed: (file: string, target: string) => boolean) {
  const imports = folders.flatMap(importsIn);
  expect(imports.length).toBeGreaterThan(0);
  return imports.filter(([file, target]) => !allowed(file, target)).map((pair) => pair.join(" → "));
}

test("imports point down the layers", () => {
  const pointsDown = (file: string, target: string) => {
    if (!target.startsWith("./")) return target !== "sreco-verify";
    const [from, to] = [file, target].map((path) => LAYERS.indexOf(layerOf(path)));
    return from >= 0 && from <= to;
  };
  expect(breaches(["bin", "src"], pointsDown)).toEqual([]);
});

test("the auditor reaches only core, and no package by any route", () => {
  const imports = ["src/audit", "src/core"].flatMap(importsIn);
  const reached = new Set(
    imports.map(([file]) => `./${file}`).filter((f) => layerOf(f) === "audit"),
  );
  expect(reached.size).toBeGreaterThan(0);
  for (const source of reached) {
    for (const [file, target] of imports) {
      if (`./${file}` === source) reached.add(target.replace(/^(\..*)\.js$/, "$1.ts"));
    }
  }
  const trusted = (target: string) =>
    target.startsWith("./") ? ["audit", "core"].includes(layerOf(target)) : isBuiltin(target);
  expect([...reached].filter((target) => !trusted(target))).toEqual([]);
});

test("claims and examples use only the public library", () => {
  const isPublic = (file: string, target: string) =>
    target.startsWith("./")
      ? layerOf(target) === layerOf(file)
      : isBuiltin(target) || ["sreco-verify", "fast-check", "vitest"].includes(target);
  expect(breaches(["checks", "examples"], isPublic)).toEqual([]);
});

test("the source imports only packages that an installation brings", () => {
  const { dependencies } = JSON.parse(readFileSync(posix.join(ROOT, "package.json"), "utf8"));
  const installed = (_: string, target: string) =>
    target.startsWith("./") ||
    isBuiltin(target) ||
    Object.hasOwn(dependencies, target.split("/")[0]);
  expect(breaches(["bin", "src"], installed)).toEqual([]);
});
