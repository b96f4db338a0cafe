import { LIMITS } from "../../core/limits.js";
import { range } from "../../core/subset.js";
import type { Numeral } from "../numeral.js";
import { looksNumeric, numberReader } from "../sheets/notation.js";
import { Sheet } from "../sheets/sheet.js";
import type { Row } from "../source.js";

/** Numbers in one column or one row. */
export interface ValueList {
  readonly values: readonly Numeral[];
  /** The row of each value, if other cells stand before the values and say what they belong to. */
  readonly rows?: readonly Row[];
  readonly titles?: readonly string[];
}

/** The last cell of each row, or every cell of the only row. */
export function readValueList(given: Sheet): ValueList {
  const sheet = isColumnOfDecimalCommas(given)
    ? new Sheet(given.source, { ...given.options, delimiter: ";" })
    : given;
  const { source, head, options } = sheet;
  const numeric = Math.max(
    0,
    head.findIndex(
      ({ cells }) =>
        looksNumeric(cells.at(-1)) &&
        (cells.length < 3 ||
          sheet.delimiter !== " " ||
          cells.length === head[head.length - 1].cells.length ||
          /^[{\d-]/.test(cells[0]) ||
          cells.every(({ length }) => length < 4)),
    ),
  );
  // Words in the last cell of the second row are a bad value if the first row was a header too.
  const titles = head
    .slice(0, numeric)
    .findIndex(({ cells }) => cells.length > 1 && sheet.delimiter !== " ");
  const detected = titles < 0 ? numeric : titles + 1;
  const first = options.header === false ? 0 : options.header ? Math.max(detected, 1) : detected;
  const header = head[first - 1];
  const across = head.length === first + 1 && head[first].cells.every(looksNumeric);
  const number = numberReader(
    sheet,
    head[first]?.line,
    (cell, row) => across || cell === row.cells.length - 1,
  );
  const keyed = head.slice(first).some(({ cells }) => cells.length > 1);
  const values: Numeral[] = [];
  const rows: Row[] = [];
  for (const row of sheet.body(first, header)) {
    if (across) {
      return {
        values: range(row.cells.length).map((cell) => number(row, cell)),
        titles: header?.cells,
      };
    }
    if (keyed) rows.push(row);
    else if (row.cells.length > 1) source.fail("expected one number, as in the rows above", row, 1);
    source.limit(values.push(number(row, row.cells.length - 1)), LIMITS.cells, "values", row);
  }
  return { values, ...(keyed && { rows }), titles: header?.cells };
}

/** A lone column has no delimiter to show that its commas are not delimiters. */
function isColumnOfDecimalCommas({ delimiter, head, options }: Sheet): boolean {
  if (delimiter !== "," || options.delimiter !== undefined) return false;
  if (!head.slice(1).every(({ text }) => /^\s*-?\d+(,\d+)?\s*$/.test(text))) return false;
  const whole = head.filter(({ cells }) => cells.length === 1).length;
  return (
    options.decimal === "comma" ||
    whole > 1 ||
    (new Set(head.map(({ cells }) => cells[0])).size < head.length && whole > 0)
  );
}
