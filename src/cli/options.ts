import type { Options } from "yargs";
import { InputError, quote } from "../core/errors.js";

type Parsed<T> = {
  type: "string";
  requiresArg: true;
  describe: string;
  coerce: (raw: string) => T;
};

/** A flag whose text is read by `parse`, which returns undefined for text that it refuses. */
export function parsedOption<T>(
  flag: string,
  describe: string,
  wanted: string,
  parse: (raw: string) => T | undefined,
): Parsed<T> {
  const coerce = (raw: string): T => {
    const value = parse(String(raw).trim());
    if (value !== undefined) return value;
    throw new InputError("usage", `--${flag} takes ${wanted}, not ${quote(String(raw))}`);
  };
  return { type: "string", requiresArg: true, describe, coerce };
}

export function integerOption(
  flag: string,
  describe: string,
  least: number,
  most = 2 ** 31 - 1,
): Parsed<number> {
  return parsedOption(flag, describe, `a whole number from ${least} to ${most}`, (raw) => {
    const value = raw === "" ? Number.NaN : Number(raw);
    return Number.isInteger(value) && value >= least && value <= most ? value : undefined;
  });
}

export function textOption(describe: string): {
  type: "string";
  requiresArg: true;
  describe: string;
} {
  return { type: "string", requiresArg: true, describe };
}

/** The flags that every command has. */
export const COMMON_OPTIONS = {
  json: { type: "boolean", describe: "Print one JSON document" },
  timeout: parsedOption(
    "timeout",
    "Seconds before giving up as undecided",
    "seconds above 0",
    (raw) => (Number(raw) > 0 ? Number(raw) : undefined),
  ),
  seed: integerOption("seed", "Seed for sampling (default 1)", -(2 ** 31), 2 ** 32 - 1),
  jobs: integerOption("jobs", "Threads (default: the cores available)", 1, 1024),
  junit: textOption("Write a JUnit report to this file"),
  html: textOption("Write a self-contained HTML report to this file"),
  "smt-dir": textOption("Write each Z3 query to this folder as SMT-LIB"),
} as const satisfies Record<string, Options>;
