import { counted } from "../../core/block.js";
import { quote } from "../../core/errors.js";
import type { ElementName } from "../../core/ground.js";
import { LIMITS } from "../../core/limits.js";
import { range } from "../../core/subset.js";
import { type Formula, readCnf } from "../cnf.js";
import { markedFormat } from "../detect.js";
import { GRAPH_FORMATS, graphIn } from "../graph.js";
import { layOut } from "../sheets/columns.js";
import { Names } from "../sheets/names.js";
import { Sheet } from "../sheets/sheet.js";
import type { Source } from "../source.js";
import { describeGraph, GRAPH_OPTIONS } from "./graph-kinds.js";
import type { Draft, ImportOptions, Kind } from "./kind.js";
import { matrixIn } from "./matrix-kinds.js";

function coverageOf(
  elements: readonly ElementName[],
  covered: readonly (readonly ElementName[])[],
  meaning: string,
): Draft {
  const sets = Object.fromEntries(elements.map((element, at) => [element, covered[at]]));
  return { elements, function: { type: "coverage", sets }, meaning };
}

/** The variables of a monotone formula. Negation has no place in a set, so otherwise the literals. */
function literalsOf(source: Source, { variables, clauses }: Formula): number[] {
  if (clauses.every((clause) => clause.every((literal) => literal > 0))) return range(variables, 1);
  source.note(
    "the formula has negative literals, so the elements are the literals 1, -1, 2, -2, …; a set " +
      "is a truth assignment if it has one of each pair, and nothing forces it to",
  );
  return range(variables, 1).flatMap((variable) => [variable, -variable]);
}

function describeFormula({ variables, clauses }: Formula): string {
  return `a formula of ${counted(variables, "variable")} and ${counted(clauses.length, "clause")}`;
}

function coverClauses(source: Source): Draft {
  const formula = readCnf(source);
  const literals = literalsOf(source, formula);
  const satisfied = new Map(literals.map((literal): [number, number[]] => [literal, []]));
  for (const [at, clause] of formula.clauses.entries()) {
    for (const literal of clause) satisfied.get(literal)?.push(at + 1);
  }
  const meaning = `the number of clauses with a literal in S, in ${describeFormula(formula)}`;
  return coverageOf(literals, [...satisfied.values()], meaning);
}

function coverNeighbours(source: Source, options: ImportOptions): Draft {
  const graph = graphIn(source, { ...options, unweighted: true, selfLoops: "drop" });
  const { vertices, edges, directed } = graph;
  const reached = vertices.map((vertex) => [vertex]);
  for (const [from, to] of edges) {
    reached[from].push(vertices[to]);
    if (!directed) reached[to].push(vertices[from]);
  }
  const meaning = `the number of vertices in S or one edge from it, in ${describeGraph(graph)}`;
  return coverageOf(vertices, reached, meaning);
}

/** A row for each element and a column for each item, with 1 where the one covers the other. */
function coverColumns(source: Source, options: ImportOptions): Draft {
  const { values, rowNames, columnNames, lines } = matrixIn(source, options);
  const items = columnNames ?? range(values[0].length, 1);
  const covered = values.map((row, at) => {
    const odd = row.find((value) => value !== 0 && value !== 1);
    if (odd === undefined) return items.filter((_, item) => row[item] === 1);
    const problem = `expected 0 or 1, found ${quote(odd)}; for similarities use \`import facility-location\``;
    return source.failAt(problem, lines?.[at]);
  });
  const meaning = `the number of ${counted(items.length, "item")} (columns) that the rows in S cover`;
  return coverageOf(rowNames ?? range(values.length, 1), covered, meaning);
}

/** Each row is an element and some of its items, so a list of pairs is one too. */
function coverListed(sheet: Sheet): Draft {
  const { source } = sheet;
  const fields = [
    /^(element|set|sensor|document|name|id)s?$/,
    /^(item|cover|member|topic|target)s?\d*$/,
  ];
  const { first, header } = layOut(sheet, fields);
  const elements = new Names(source, "elements", LIMITS.elements);
  const items = new Names(source, "items", LIMITS.records);
  const covered: Set<ElementName>[] = [];
  let count = 0;
  for (const row of sheet.body(first, header)) {
    const element = elements.at(row, 0);
    covered[element] ??= new Set();
    count += row.cells.length - 1;
    source.limit(count, LIMITS.records, "pairs", row);
    for (const [cell, text] of row.cells.entries()) {
      if (cell > 0 && text) covered[element].add(items.list[items.at(row, cell)]);
    }
  }
  const meaning = `how many of the ${counted(items.list.length, "item")} S covers, where a row lists an element and then its items`;
  return coverageOf(
    elements.list,
    covered.map((set) => [...set]),
    meaning,
  );
}

function isIncidenceMatrix({ head }: Sheet): boolean {
  const { cells } = head[head.length - 1];
  const body = head.slice(Math.min(2, head.length - 1));
  return (
    cells.length > 2 &&
    body.every(
      (row) =>
        row.cells.slice(1).every((cell) => /^[01](\.0*)?$/.test(cell)) &&
        row.cells.length === cells.length,
    )
  );
}

const coverage: Kind = {
  names: ["coverage", "set-cover"],
  formats: ["sets", "cnf", ...GRAPH_FORMATS],
  options: [...GRAPH_OPTIONS, "transpose"],
  alwaysValid: true,
  draft([source], options) {
    const declared = /^\s*(% *a?sym\b|# *(un)?directed graph)/i.test(source.text);
    const graphFlag = GRAPH_OPTIONS.some(
      (name) => name !== "rowNames" && options[name] !== undefined,
    );
    const format =
      options.format ?? markedFormat(source) ?? (declared || graphFlag ? "edges" : undefined);
    if (format === "cnf") return coverClauses(source);
    if (format === "matrix" || options.transpose) return coverColumns(source, options);
    if (format !== undefined && format !== "sets") return coverNeighbours(source, options);
    const sheet = new Sheet(source, options);
    return format === undefined && isIncidenceMatrix(sheet)
      ? coverColumns(source, options)
      : coverListed(sheet);
  },
};

const cnf: Kind = {
  names: ["cnf", "formula", "max-sat"],
  formats: ["cnf"],
  options: [],
  alwaysValid: true,
  draft: ([source]) => coverClauses(source),
};

const naeClauses: Kind = {
  names: ["nae-clauses", "nae"],
  formats: ["cnf"],
  options: [],
  alwaysValid: true,
  draft([source]) {
    const formula = readCnf(source);
    return {
      elements: literalsOf(source, formula),
      function: { type: "nae-clauses", clauses: formula.clauses },
      meaning: `the number of clauses with a literal in S and one outside, in ${describeFormula(formula)}`,
    };
  },
};

export const COVER_KINDS: readonly Kind[] = [coverage, cnf, naeClauses];
