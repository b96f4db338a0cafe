import { expect, test } from "vitest";
import { readGraph } from "../../src/formats/graph.js";
import { scratchFile } from "../support/cli.js";
import { refusal } from "./support.js";

const read = (text, options) => readGraph(scratchFile("graph", text), options);

/** The edges by name, as `a-b` or `a>b`, each with `:weight` if it has one. */
function shown({ vertices, edges, weights, directed }) {
  const texts = edges.map((ends, at) => {
    const names = ends.map((end) => vertices[end]);
    const edge = directed ? names.join(">") : names.sort().join("-");
    return weights?.[at] === undefined ? edge : `${edge}:${weights[at]}`;
  });
  return texts.join(" ");
}

test.each([
  ["plain", "1 2\n2 3"],
  ["SNAP", "# Directed graph\n# Nodes: 3 Edges: 4\n1\t2\n2\t1\n2 3\n3\t2\n"],
  ["KONECT", "% sym unweighted\n% 2 3 3\n1 2\n2 3\n"],
  ["DIMACS", "c x\np edge 3 2\ne 1 2\ne 2 3\n"],
  ["DIMACS under a title", "A path\np 3 2\ne 1 2\ne 2 3\n"],
  ["DIMACS with no word", "p 3 2 \r\ne 1 2\r\ne 2 3"],
  ["DIMACS that lists both ways", "p col 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n"],
  ["Matrix Market", "%%MatrixMarket matrix coordinate pattern symmetric\n%\n3 3 2\n2 1\n3 2\n"],
  ["graph6", ">>graph6<<Bg\n"],
  ["bare graph6", "Bg\n"],
  ["a title and blank rows", "My graph;\n;\nfrom;to\n1;2\n\n2;3\n"],
  ["a title over spaces", "My little graph\n1 2\n2 3\n"],
  ["an unknown header", "ego,alter\n1,2\n2,3\n"],
  ["pandas", ",source,target\n0,1.0,2.0\n1,2.0,3.0\n"],
  ["R", '"from" "to"\n"1" 1 2\n"2" 2 3\n'],
  ["Gephi", "Source,Target,Type\n1,2,Undirected\n2,3,Undirected\n"],
  ["NetworkX", "1 2 {}\n2 3 {}\n"],
  ["empty columns", ",1,,2\n,2,,3\n"],
  ["an adjacency matrix", "0 1 0\n1 0 1\n0 1 0\n"],
  ["a named adjacency matrix", ",1,2,3\n1,0,1,0\n2,1,0,1\n3,0,1,0\n"],
])("reads a path from %s", (_, text) => {
  const graph = read(text);
  expect([graph.vertices, shown(graph)]).toEqual([[1, 2, 3], "1-2 2-3"]);
});

test.each([
  ["a;b;0,5\nb;c;1.234,5\n", {}, "a-b:0.5 b-c:1234.5"],
  ["1 2 0,5\n2 3 1,5\n", {}, "1-2:0.5 2-3:1.5"],
  ['a,b,"1,234.5"\nb,c,50%\n', {}, "a-b:1234.5 b-c:0.5"],
  ["a;b;1,234\n", { decimal: "comma" }, "a-b:1.234"],
  ["a b 0.10000000000000000001\nb c 1/3\n", {}, "a-b:0.10000000000000000001 b-c:1/3"],
  ["a b {'weight': 4}\n", {}, "a-b:4"],
  ['"a,b",José\u00a0Luis\nJose\u0301 Luis,__proto__\n', {}, "José Luis-a,b José Luis-__proto__"],
  ["weight,target,source\n2,a,b\n", { directed: true }, "b>a:2"],
  ["x,y,z\n5,a,b\n", { columns: ["y", "z", "x"] }, "a-b:5"],
  ["% asym unweighted\n1 2\n3 2\n", {}, "1>2 3>2"],
  ["% bip unweighted\n1 1\n1 2\n", {}, "L1-R1 L1-R2"],
  ["p edge 2 1\ne 1 2\n", { directed: true }, "1>2 2>1"],
  ["1 2 2\n2 1 3\n", { repeats: "sum" }, "1-2:5"],
  ["1 2\n3 4\n4 5\n", { largestComponent: true }, "3-4 4-5"],
  ["#a,#b\n#b,#c\n", { comments: false }, "#a-#b #b-#c"],
  ["Bg\nBw\n", { graph: 2 }, "1-2 1-3 2-3"],
])("reads %j with %j", (text, options, edges) => expect(shown(read(text, options))).toBe(edges));

test.each([
  ["1 2\n2 1\n3 3\n", /:2: merged 1 repeated edge.*\n.*:3: kept 1 self-loop/],
  ["a,b\n#c,d\nb,a\n", /:2: skipped 1 comment line/],
  ["ego,alter\na,b\nb,c\n", /:1: read "ego" "alter" as an edge; give --header/],
  ["3 2\n1 2\n1 3\n", /:1: read 3 2 as an edge/],
  ["Ann,Bob\nBob,ANN\n", /"Ann" and "ANN" apart/],
  ["# Nodes: 3 Edges: 2\n1 2\n", /:1: the header promises 2 edges/],
  ["1 2 1082040961\n", /took the third column as weights/],
  ["Bg\nBw\n", /graph 1 of 2/],
])("says what it did with %j", (text, note) => expect(read(text).notes.join("\n")).toMatch(note));

test.each([
  ["p edge 5 1000000000000\n", /^1:10 .*limit of 10,000,000 edges/],
  ["% sym unweighted\n% 1000000000000 5 5\n1 2\n", /^2:3 .*limit/],
  ["%%MatrixMarket matrix coordinate real general\n5 5 1000000000000\n", /^2:5 .*limit/],
  ["p edge 3 2\ne 1 2\n", /^1:10 the header promises 2 edges/],
  ["p edge 3 1\ne 1 4\n", /^2:5 expected a vertex from 1 to 3/],
  ["1 2\n3\n", /^2:2 expected a name/],
  ["1 2 2\n2 1 3\n", /^2:1 .*another weight on line 1; give --directed/],
  ["a;b;1,234\n", /^1:5 .*decimals or thousands/],
  ["a;b;0,5\nb;c;0.5\n", /^2:5 .*decimal comma/],
  ['a,b\n"c,d\n', /^2:1 a quoted cell is not closed/],
  ["source,weight\na,1\n", /^1:1 a column of names is missing/],
  ["e 1 2\ne 2 3\n", /^1:1 an edge comes before the header/],
  ["p cnf 1 1\n1 0\n", /import cnf/],
])("refuses %j", async (text, message) => expect(await refusal(() => read(text))).toMatch(message));
