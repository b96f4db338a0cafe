import { expect, test } from "vitest";
import { curvatureCharts } from "../../src/report/curvature-chart.js";

function task(curvature: string, ratio: string, verdict = "proved", changes = {}) {
  const shape = { leaving: 2, entering: 2, shared: 0, outside: 0 };
  const proposition = {
    algorithm: "greedy-swap",
    exact: true,
    shape,
    curvature,
    ratio,
    ...changes,
  };
  return { label: "", proposition, outcome: { verdict, cases: 1 } };
}

test("only ratios that were proved exact are drawn, beside the paper's bound", () => {
  const [{ series }] = curvatureCharts([
    task("0", "1"),
    task("1/4", "9/10", "refuted"),
    task("1/2", "3/4"),
    task("3/4", "1/2", "proved", { exact: undefined }),
    task("1", "1/2", "undecided"),
  ]);
  expect(series).toHaveLength(2);
  expect(series[0].points.flat()).toEqual([0, 1, 0.5, 0.75]);
  expect([series[1].points[25], series[1].points[50]].flat()).toEqual([0.25, 0.5625, 0.5, 0.5]);
});

test("other claims get no chart", () => {
  const others = [{ label: "" }, task("0", "1", "proved", { algorithm: "best-swap" })];
  expect(curvatureCharts(others)).toEqual([]);
});
