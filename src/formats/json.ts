import jsonc from "jsonc-parser";
import { InputError, type JsonPath, type Place, quote } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import { Rational } from "../core/rational.js";

const OPTIONS = { allowTrailingComma: true };

/** Literals that a double gives back digit for digit. */
const SHORT_LITERAL = /^-?[\d.]{1,15}$/;

/**
 * Parses JSON, with comments and trailing commas allowed. A number that a double would round comes
 * back as a Rational. Objects have no prototype, and a repeated key is an error.
 */
export function parseJson(text: string, file?: string): unknown {
  const root: unknown[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [root];
  let key = "";
  const place = (offset: number): Place => ({ file, ...positionOf(text, offset) });
  const put = (value: unknown): void => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else parent[key] = value;
  };
  const begin = (container: unknown[] | Record<string, unknown>, offset: number): void => {
    if (open.length > LIMITS.nesting) {
      const problem = `brackets are nested more than ${LIMITS.nesting} deep; flatten the data`;
      throw new InputError("limit", problem, place(offset));
    }
    put(container);
    open.push(container);
  };
  const readNumber = (offset: number, length: number): number | Rational => {
    const literal = text.slice(offset, offset + length);
    if (SHORT_LITERAL.test(literal)) return Number(literal);
    try {
      const [exact, rounded] = [Rational.from(literal), Number(literal)];
      return Number.isFinite(rounded) && Rational.from(rounded).equals(exact) ? rounded : exact;
    } catch (error) {
      throw error instanceof InputError ? error.at(place(offset)) : error;
    }
  };
  jsonc.visit(
    text,
    {
      onObjectBegin: (offset) => begin(Object.create(null), offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty(property, offset) {
        key = property;
        if (key in open[open.length - 1]) {
          throw new InputError(
            "syntax",
            `the key ${quote(key)} is repeated; keep one`,
            place(offset),
          );
        }
      },
      onLiteralValue: (value, offset, length) =>
        put(typeof value === "number" ? readNumber(offset, length) : value),
      onError(code, offset, length) {
        const cause = jsonc
          .printParseErrorCode(code)
          .replace(/\B[A-Z]/g, " $&")
          .toLowerCase();
        const found = length > 0 ? quote(text.slice(offset, offset + length)) : "the end";
        throw new InputError("syntax", `broken JSON: ${cause} at ${found}`, place(offset));
      },
    },
    OPTIONS,
  );
  return root[0];
}

/** Parses JSON and reads it, adding the file and the line to any error that has a path. */
export function readJson<T>(text: string, file: string | undefined, read: (data: unknown) => T): T {
  const data = parseJson(text, file);
  try {
    return read(data);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { path } = error.place;
    throw error.at({ file, ...(path && positionOf(text, offsetOf(text, path))) });
  }
}

/** Where the value at a path begins, or else the nearest value around it. */
function offsetOf(text: string, path: JsonPath): number {
  let found = 0;
  const look = (offset: number, here: JsonPath): boolean => {
    const onPath = here.every((step, depth) => step === path[depth]);
    if (onPath) found = offset;
    return onPath;
  };
  jsonc.visit(
    text,
    {
      onObjectBegin: (offset, _length, _line, _column, here) => void look(offset, here()),
      onArrayBegin: (offset, _length, _line, _column, here) => void look(offset, here()),
      onLiteralValue: (_value, offset, _length, _line, _column, here) => void look(offset, here()),
    },
    OPTIONS,
  );
  return found;
}

function positionOf(text: string, offset: number): Place {
  let [line, lineStart] = [1, 0];
  for (const match of text.slice(0, offset).matchAll(/\r\n?|\n/g)) {
    [line, lineStart] = [line + 1, match.index + match[0].length];
  }
  return { line, column: offset - lineStart + 1 };
}
