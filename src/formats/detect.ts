import type { Source } from "./source.js";

/** The formats that a file's own lines announce. Any other file is a sheet of cells. */
export type MarkedFormat = "dimacs" | "cnf" | "mtx" | "graph6";

/** Headers are looked for in this many characters, since titles and comments may precede them. */
const OPENING = 2 ** 18;

const OTHER_FORMATS =
  /^(\{\s*"|\[\s*[[{]|<[?a-z][^>\n]*[ =][^>\n]*>|graph\s*\[|\*vertices|(di)?graph\b.*\{)/i;

export function markedFormat(source: Source): MarkedFormat | undefined {
  const opening = source.text.slice(0, OPENING).trim();
  if (OTHER_FORMATS.test(opening.slice(0, 200))) {
    source.fail("this is JSON, XML, GML, DOT or Pajek, which are not imported; export it as CSV");
  }
  if (opening.includes("%MatrixMarket")) return "mtx";
  const lines = opening
    .split("\n")
    .map((line) => line.trim().replace(/\s+/g, " "))
    .filter((line) => line !== "" && !/^[#%]/.test(line));
  if (lines.some((line) => /^p w?cnf \S+ \S/i.test(line))) return "cnf";
  if (isDimacs(lines)) return "dimacs";
  const marked = /^>>\w+6<</.test(opening);
  return marked || (lines.length > 0 && lines.every((line) => /^[:;&]?[?-~]+$/.test(line)))
    ? "graph6"
    : undefined;
}

/** A bare "p 3 2" or "e 1 2" might be a weighted edge from a vertex p or e, but not every line. */
function isDimacs(lines: readonly string[]): boolean {
  if (lines.some((line) => /^p [a-z]{2,} [\d-]\S* \S+$/i.test(line))) return true;
  const content = lines.filter((line) => !/^c\b/i.test(line));
  const edges = content.filter((line) => /^[ea] \d+ \d+/i.test(line)).length;
  const headed = content.some((line) => /^p \d\S* \d\S*$/i.test(line));
  if (headed) return 2 * (edges + 1) > content.length;
  return edges > 1 && content.every((line) => /^e \d+ \d+$/i.test(line));
}
