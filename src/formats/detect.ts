import { isDimacsComment } from "./graphs/dimacs.js";
import { MATRIX_MARKET_BANNER } from "./matrix-market.js";
import type { Source } from "./source.js";

/** The formats that a file's own first lines announce. Any other file is a sheet of cells. */
export type MarkedFormat = "dimacs" | "cnf" | "mtx" | "graph6";

export function markedFormat(source: Source): MarkedFormat | undefined {
  if (MATRIX_MARKET_BANNER.test(source.text)) return "mtx";
  if (
    /^\s*(\{\s*"|\[\s*[[{]|<[?a-z][^>\n]*[ =][^>\n]*>|graph\s*\[|\*vertices|(di)?graph\b.*\{)/i.test(
      source.text.slice(0, 200),
    )
  ) {
    source.fail("this is JSON, XML, GML, DOT or Pajek, which are not imported; export it as CSV");
  }
  let first = true;
  for (const row of source.rows()) {
    const text = row.cells.slice(0, 5).join(" ");
    if (/^p w?cnf\b/i.test(text)) return "cnf";
    // A bare "p 3 2" might also be an edge from a vertex p, so edge lines must bear it out.
    if (/^p [a-z]+ [\d-]\S* \S+/i.test(text) || /^p \d\S* \d\S*$/i.test(text)) {
      return row.cells.length > 3 || hasOnlyDimacsLines(source) ? "dimacs" : undefined;
    }
    if (first && row.cells.length === 1 && isGraph6(source, text)) return "graph6";
    if (!isDimacsComment(row)) break;
    first &&= /^[#%]/.test(text);
  }
  return /\.(col|clq)(\.gz)?$/.test(source.file) && /^e \d+ \d+/m.test(source.text)
    ? "dimacs"
    : undefined;
}

function hasOnlyDimacsLines({ text }: Source): boolean {
  return /^\s*[ea]\s+\d+\s+\d+/im.test(text) || !/^[ \t]*[^\scp#%]/im.test(text);
}

/** One word of graph6's letters is a title if a row of several cells follows it. */
function isGraph6({ text }: Source, word: string): boolean {
  if (/^>>\w+6<</.test(word)) return true;
  return /^[:;&]?[?-~]+$/.test(word) && !/^[^#%\n]*([\d,]|\S[ \t;]+\S)/m.test(text.slice(0, 4096));
}
