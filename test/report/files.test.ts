import { expect, test } from "vitest";
import { chartSvg } from "../../src/report/chart.js";
import { renderHtml } from "../../src/report/html/page.js";
import { renderJunit } from "../../src/report/junit.js";
import { errorReport } from "../../src/report/report.js";
import { AWKWARD_NAMES, sampleReport } from "../support/report.js";

const HALVES = [AWKWARD_NAMES.slice(0, 4), AWKWARD_NAMES.slice(4)];
const tagsOf = (markup: string) => markup.match(/<\/?[a-z]\w*/gi);

test("in JUnit an expected refutation passes, and undecided fails", () => {
  const xml = renderJunit(sampleReport());
  const outcomes = [...xml.matchAll(/<testcase name="([^"]*)"[^>]*>\s*<([\w-]+)/g)];
  expect(outcomes.map(([, name, outcome]) => `${name}: ${outcome}`)).toEqual([
    "theorem-5.1: system-out",
    "theorem-4.6-as-printed: system-out",
    "b: failure",
    "c: failure",
    "d: skipped",
  ]);
  expect(xml).toContain('tests="5" failures="2" errors="0"');
  expect(xml).toContain('type="undecided"');
  expect(renderJunit(errorReport("check", "no such file"))).toContain('errors="1"');
});

test("JUnit cases that share a name are numbered", () => {
  const report = sampleReport();
  const xml = renderJunit({ ...report, findings: [report.findings[0], report.findings[0]] });
  expect(xml).toContain('name="theorem-5.1 (2)"');
});

test.each(HALVES)(
  "names add no tag or control character to JUnit or SVG (%#)",
  async (...names) => {
    const draw = async (report) =>
      renderJunit(report) + (await chartSvg(report.findings[0].details.at(-1)));
    const [awkward, plain] = [await draw(sampleReport(names)), await draw(sampleReport())];
    expect(tagsOf(awkward)).toEqual(tagsOf(plain));
    expect(awkward.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]|\]\]>/u);
  },
);

test("a chart tells apart series of one name, and dashes its references", async () => {
  const series = [
    { name: "__proto__", points: [[0, 1] as const, [1, 2] as const] },
    { name: "__proto__", points: [[0, 3] as const, [1, 0] as const], reference: true },
  ];
  const svg = await chartSvg({ kind: "chart", title: "T", xLabel: "x", yLabel: "y", series });
  expect(svg.match(/>__proto__</g)).toHaveLength(2);
  expect(svg.match(/class="mark-line role-mark/g)).toHaveLength(2);
  expect(svg).toContain('stroke-dasharray="5,3"');
  expect(svg).not.toContain("NaN");
});

test.each(["__proto__", "constructor", "if", "a.b[0]", "$&"])(
  "%s can label a chart",
  async (name) => {
    const series = [{ name, points: [[0, 1e-200] as const, [1, 3e-200] as const] }];
    const svg = await chartSvg({ kind: "chart", title: name, xLabel: name, yLabel: name, series });
    const texts = svg.replaceAll("&amp;", "&").match(/(?<=>)[^<]+(?=<\/text)/g);
    expect(texts.filter((text) => text === name)).toHaveLength(4);
    expect(texts).toContain("2e-200");
  },
);

test.each([[[]], [[[0, 1]]]])("a chart of %j is drawn", async (points) => {
  const series = [{ name: "only", points }];
  const svg = await chartSvg({ kind: "chart", title: "T", xLabel: "x", yLabel: "y", series });
  expect(svg).toContain(">only<");
  expect(svg).not.toContain("NaN");
});

test("the page draws the violated square, the sequence and the graph", async () => {
  const page = await renderHtml(sampleReport(), ["check", "a b.json"]);
  const tooltips = (look: string) =>
    [...page.matchAll(new RegExp(`class="node ${look}"><title>([^<]*)`, "g"))].map(([, t]) => t);
  expect(tooltips("marked")).toEqual([
    "f({b, c}) = 4",
    "f({a, b, c}) = 4",
    "f({b, c, d}) = 4",
    "f({a, b, c, d}) = 5",
  ]);
  expect(page.match(/class="edge marked"/g)).toHaveLength(4);
  expect(page.match(/class="edge"/g)).toHaveLength(2 * 32);
  expect(tooltips("visited")).toEqual(["f({a, b}) = 3", "f({b, c}) = 4", "f({c, d}) = 3"]);
  expect(tooltips("below")).toHaveLength(5);
  expect(tooltips("chosen")).toEqual(["a", "c", "b", "c", "d"]);
  expect(page).toContain("sreco-verify check 'a b.json'");
  expect(page).not.toContain("NaN");
});

test.each(HALVES)(
  "the page refers to nothing outside it and has no script (%#)",
  async (...names) => {
    const page = await renderHtml(sampleReport(names), names);
    expect(page).not.toMatch(/<script|@import|url\(|\bsrc=|href="(?!#|data:)/i);
    expect(page.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
  },
);
