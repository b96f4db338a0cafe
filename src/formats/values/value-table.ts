import { counted } from "../../core/block.js";
import { type ElementName, Ground } from "../../core/ground.js";
import { fromMask, range } from "../../core/subset.js";
import type { Numeral } from "../numeral.js";
import { Names, nameFrom } from "../sheets/names.js";
import { titlesOf } from "../sheets/sheet-matrix.js";
import type { Row, Source } from "../source.js";
import type { ValueList } from "./value-list.js";

/** A value for every set, with the first element as the lowest bit of a set's position. */
export interface ValueTable {
  readonly elements: readonly ElementName[];
  readonly values: readonly Numeral[];
}

/** The elements, and the position of each row's set. */
interface Keys {
  readonly elements: readonly ElementName[];
  readonly masks: readonly number[];
}

/** More than any file within the limits can have a full table for; it keeps masks in 31 bits. */
const MOST_ELEMENTS = 30;

const SEPARATORS = [/,/, /;/, /\+/, /\|/, /\s+/];
const EMPTY_SET = /^(|∅|Ø|-|empty|none|set\(\)|frozenset\(\))$/i;

/** Values in the order of a table, or each beside its set: as names, as bits, or as a position. */
export function readValueTable(source: Source, { values, rows, header }: ValueList): ValueTable {
  const size = Math.log2(values.length);
  if (!rows || rows.every(({ cells }, at) => cells.length === 2 && cells[0] === String(at))) {
    if (Number.isInteger(size)) return { elements: range(size, 1), values };
    const [fewer, more] = [Math.floor(size), Math.ceil(size)];
    const needs = `it takes ${2 ** fewer} for ${counted(fewer, "element")} and ${2 ** more} for ${more}`;
    source.failAt(`the table has ${values.length} values, but ${needs}; give one for each set`);
  }
  const { elements, masks } = bitKeys(source, rows, header) ?? nameKeys(source, rows);
  const ground = new Ground(elements);
  const positions = new Map<number, number>();
  for (const [at, mask] of masks.entries()) {
    const earlier = positions.get(mask);
    if (earlier !== undefined) {
      const problem = `the set ${ground.format(fromMask(mask))} is also on line ${rows[earlier].line}`;
      source.fail(`${problem}; keep one`, rows[at], 0, "invalid");
    }
    positions.set(mask, at);
  }
  const ordered: Numeral[] = [];
  for (let mask = 0; mask < 2 ** elements.length; mask++) {
    const at = positions.get(mask);
    if (at === undefined) {
      const problem = `the set ${ground.format(fromMask(mask))} has no value`;
      source.failAt(
        `${problem}; add a row for each subset of ${ground.format(range(ground.size))}`,
      );
    }
    ordered.push(values[at]);
  }
  return { elements, values: ordered };
}

/** A column of 0 and 1 for each element, or those digits run together in one cell. */
function bitKeys(source: Source, rows: readonly Row[], header?: Row): Keys | undefined {
  const bitsOf = ({ cells }: Row): string =>
    cells
      .slice(0, -1)
      .map((cell) => (/^(true|false)$/i.test(cell) ? Number(/^t/i.test(cell)) : cell || "?"))
      .join("");
  const size = bitsOf(rows[0]).length;
  const isBits = (bits: string): boolean => bits.length === size && /^[01]+$/.test(bits);
  if (2 * rows.filter((row) => isBits(bitsOf(row))).length <= rows.length) return undefined;
  source.limit(size, MOST_ELEMENTS, "elements in a table", rows[0]);
  const masks = rows.map((row) => {
    const bits = bitsOf(row);
    if (!isBits(bits)) source.fail(`expected ${size} times 0 or 1, then the value`, row);
    return Number.parseInt([...bits].reverse().join(""), 2);
  });
  const columns = rows[0].cells.length === size + 1;
  if (!columns) source.note("the leftmost digit of a set stands for element 1");
  const named = columns && header?.cells.length === size + 1;
  return {
    elements: named ? titlesOf(source, header, size + 1).slice(0, -1) : range(size, 1),
    masks,
  };
}

/** Names, in cells of their own or joined in one, with or without brackets. */
function nameKeys(source: Source, rows: readonly Row[]): Keys {
  const keys = rows.map(({ cells }) =>
    cells
      .slice(0, -1)
      .map((cell) => (EMPTY_SET.test(cell) ? "" : cell))
      .join(",")
      .replace(/^(?:frozenset\()?[{[(](.*?)[}\])]+$/, "$1"),
  );
  const membersOf = (key: string, separator: RegExp): string[] =>
    key
      .split(separator)
      .map((name) => name.trim().replace(/^(['"])(.*)\1$/, "$2"))
      .filter(Boolean);
  // The right separator cuts the full set into as many names as the number of rows calls for.
  const wanted = Math.round(Math.log2(rows.length));
  const separator =
    SEPARATORS.find((candidate) =>
      keys.some((key) => membersOf(key, candidate).length === wanted),
    ) ??
    SEPARATORS.find((candidate) => keys.some((key) => candidate.test(key))) ??
    SEPARATORS[0];
  const names = new Names(source, "elements in a table", MOST_ELEMENTS);
  const sets = keys.map((key, at) => {
    let set = 0;
    for (const member of membersOf(key, separator)) {
      const bit = 1 << names.of(nameFrom(member), rows[at]);
      if (set & bit) source.fail("an element is repeated in this set; list it once", rows[at]);
      set |= bit;
    }
    return set;
  });
  const { names: elements, moved } = names.settle();
  const masks = sets.map((set) =>
    moved.reduce((mask, to, from) => mask | (((set >> from) & 1) << to), 0),
  );
  return { elements, masks };
}
