const COLOURS = `
:root {
  color-scheme: light dark;
  --page: #f6f5f1; --card: #fff; --well: #f3f4f6; --ink: #1c2128; --soft: #565f6c;
  --rule: #dfe1e4; --wire: #c6cbd2;
  --green: #15693a; --green-tint: #e1f3e7; --blue: #0b5cad; --blue-tint: #e2eefb;
  --red: #b3261e; --red-tint: #fce8e6; --amber: #7d5200; --amber-tint: #fcf0d0;
  --mono: ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #111419; --card: #1a1e25; --well: #232830; --ink: #e6e9ee; --soft: #a3acb9;
    --rule: #2f3540; --wire: #444c59;
    --green: #6fd497; --green-tint: #16321f; --blue: #82bcf7; --blue-tint: #172c44;
    --red: #ff9c94; --red-tint: #431d1b; --amber: #efc566; --amber-tint: #3a2e10;
  }
  .chart .role-mark, .chart .role-legend-symbol { filter: brightness(1.35); }
}
.passed { --hue: var(--green); --tint: var(--green-tint); }
.refuted { --hue: var(--blue); --tint: var(--blue-tint); }
.failed { --hue: var(--red); --tint: var(--red-tint); }
.undecided { --hue: var(--amber); --tint: var(--amber-tint); }
.skipped { --hue: var(--soft); --tint: var(--well); }`;

const PAGE = `
* { box-sizing: border-box; }
body {
  max-width: 68rem; margin: 0 auto; padding: 3rem 1.5rem; background: var(--page);
  color: var(--ink); font: 1rem/1.55 system-ui, -apple-system, "Segoe UI", sans-serif;
  overflow-wrap: anywhere;
}
a { color: inherit; text-decoration-color: var(--wire); text-underline-offset: 0.2em; }
a:hover { color: var(--blue); }
:focus-visible { outline: 2px solid var(--blue); outline-offset: 2px; }
p { margin: 0.6rem 0; white-space: pre-line; }
h1 { margin: 0 0 1rem; font: 600 2.1rem/1.2 Charter, "Iowan Old Style", Georgia, serif; }
h2 { margin: 2.5rem 0 0.8rem; font-size: 1.15rem; }
h3 { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0.3rem 0.7rem; margin: 0; font-size: 1.05rem; }
.brand { margin: 0 0 0.3rem; color: var(--soft); font: 0.85rem var(--mono); letter-spacing: 0.04em; }
.outcome { margin: 0; color: var(--hue); font-size: 1.25rem; font-weight: 650; }
.summary { margin-top: 0.2rem; color: var(--soft); }
.warning { padding: 0.5rem 0.9rem; border-radius: 8px; background: var(--amber-tint); color: var(--amber); }
.tally, .key { display: flex; flex-wrap: wrap; gap: 0.4rem; margin: 0.8rem 0 0; padding: 0; list-style: none; }
.pill {
  display: inline-block; padding: 0.1rem 0.65rem; border-radius: 1rem; background: var(--tint);
  color: var(--hue); font-size: 0.85rem; font-weight: 600; white-space: nowrap;
}
.pill.failed { background: var(--hue); color: var(--card); }
.note, .alarm { color: var(--soft); font-size: 0.85rem; font-weight: 400; white-space: nowrap; }
.alarm { color: var(--red); font-weight: 650; }
table { border-spacing: 0; }
th, td { padding: 0.5rem 0.9rem; text-align: left; vertical-align: baseline; }
thead th { color: var(--soft); font-size: 0.8rem; font-weight: 600; }
tbody th, tbody td { border-top: 1px solid var(--rule); }
.findings, article { border: 1px solid var(--rule); border-radius: 10px; background: var(--card); }
.findings { width: 100%; font-size: 0.92rem; }
.findings td:first-child { width: 1%; }
.findings th[scope="row"] { width: 30%; font-weight: 600; }
.scope { color: var(--soft); font-size: 0.85rem; }
.findings .group th { background: var(--well); font-size: 0.85rem; }
article { margin: 0.9rem 0; padding: 1.1rem 1.3rem; }
article.failed, article.undecided { border-color: var(--hue); }
article:target { outline: 2px solid var(--hue); }
article > :last-child { margin-bottom: 0; }
.statement { max-width: 52rem; }
dl { display: grid; grid-template-columns: minmax(4.6rem, max-content) 1fr; gap: 0.15rem 1rem; margin: 0.6rem 0; font-size: 0.92rem; }
dt, .label, summary { color: var(--soft); }
dl + dl { margin-top: -0.45rem; }
dd { margin: 0; white-space: pre-line; }
.label { margin: 0.9rem 0 0.25rem; font-size: 0.85rem; }
.math, .command {
  margin: 0.7rem 0; padding: 0.7rem 1rem; border-radius: 8px; background: var(--well);
  font: 0.86rem/1.6 var(--mono); white-space: pre-wrap;
}
.math div { padding-left: 2em; text-indent: -2em; }
.label + :is(.command, .math) { margin-top: 0; }
.command code { font: inherit; user-select: all; }
.scroll { margin: 0.7rem 0; overflow-x: auto; }
.data { font-size: 0.88rem; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
.data th, .data td { padding: 0.25rem 1.4rem 0.25rem 0; }
.data .number { text-align: right; white-space: nowrap; }
summary { font-size: 0.85rem; cursor: pointer; }
footer { margin-top: 3rem; padding-top: 1rem; border-top: 1px solid var(--rule); color: var(--soft); }
footer dt { color: var(--ink); font-weight: 600; }
footer .command { border: 1px solid var(--rule); background: var(--card); }`;

const FIGURES = `
figure { margin: 1.1rem 0; padding-top: 0.8rem; border-top: 1px solid var(--rule); break-inside: avoid; }
figcaption { font-size: 0.92rem; font-weight: 600; }
.drawing { display: block; width: 100%; margin: 0 auto; font: 12px var(--mono); text-anchor: middle; }
.edge { stroke: var(--wire); }
.edge.strong { stroke: var(--soft); stroke-width: 1.6; }
.edge.marked { stroke: var(--red); stroke-width: 2.5; }
.node, .swatch { --fill: var(--card); --line: var(--soft); --type: var(--ink); }
.node.below, .swatch.below { --fill: var(--well); --type: var(--soft); }
.node.visited, .swatch.visited { --fill: var(--blue-tint); --line: var(--blue); --weight: 2px; }
.node.marked, .swatch.marked { --fill: var(--red-tint); --line: var(--red); --weight: 2px; }
.node.chosen, .swatch.chosen { --fill: var(--blue); --line: var(--blue); --type: var(--card); }
.node rect, .node circle { fill: var(--fill); stroke: var(--line); stroke-width: var(--weight, 1px); }
.node.below rect { stroke-dasharray: 3 3; }
.node text { fill: var(--type); }
.node .value, .node.chosen text { font-weight: 700; }
.node.below .value { font-weight: 400; }
.step { fill: none; stroke: var(--blue); stroke-width: 2.2; }
.tip, .badge circle { fill: var(--blue); }
.badge text { fill: var(--card); font-size: 10.5px; font-weight: 700; }
.key { justify-content: center; gap: 0.2rem 1.3rem; margin-top: 0.4rem; color: var(--soft); font-size: 0.85rem; }
.key b { color: var(--ink); font-family: var(--mono); }
.swatch {
  display: inline-block; width: 1.3em; height: 0.95em; margin-right: 0.45em; vertical-align: -0.12em;
  border: var(--weight, 1px) solid var(--line); border-radius: 4px; background: var(--fill);
}
.swatch.below { border-style: dashed; }
.swatch.chosen { width: 0.95em; border-radius: 50%; }
.panels { display: flex; flex-wrap: wrap; justify-content: center; gap: 0 4rem; }
.panel { min-width: 0; font-size: 0.9rem; text-align: center; }
.chart svg { display: block; max-width: 100%; height: auto; margin: 0.5rem auto; }
.chart svg > rect { fill: none; }
.chart text { fill: var(--ink); }
.chart .role-axis-grid line { stroke: var(--rule); }
.chart .narrow { display: none; }`;

const NARROW = `
@media screen and (max-width: 40rem) {
  body { padding: 1.5rem 0.8rem; }
  h1 { font-size: 1.6rem; }
  article { padding: 0.9rem; }
  dl { grid-template-columns: 1fr; gap: 0; }
  dd { margin-bottom: 0.3rem; }
  .findings thead { position: absolute; clip-path: inset(50%); }
  .findings tr { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0.2rem 0.6rem; padding: 0.6rem 0.9rem; }
  .findings tr + tr, .findings tbody + tbody tr { border-top: 1px solid var(--rule); }
  .findings tr > :is(td, th):nth-child(n) { width: auto; padding: 0; border: 0; }
  .findings tr > td:last-child { flex-basis: 100%; }
  .findings .group { background: var(--well); }
  .findings tbody:first-of-type .group { border-radius: 9px 9px 0 0; }
  .chart .wide { display: none; }
  .chart .narrow { display: block; }
}
@media print {
  body { max-width: none; padding: 0; background: none; print-color-adjust: exact; }
}
`;

/** The style sheet of the HTML report. */
export const STYLE = COLOURS + PAGE + FIGURES + NARROW;
