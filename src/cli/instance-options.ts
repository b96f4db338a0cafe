import type { Options } from "yargs";
import { Rational } from "../core/rational.js";
import { RULES } from "../core/rule.js";
import { DEFAULT_TOLERANCE } from "../core/set-function.js";
import { parsedOption, textOption } from "./options.js";

/** The text itself, since flags cross threads as plain data. */
function exactText(raw: string): string | undefined {
  try {
    return Rational.from(raw).toString();
  } catch {
    return undefined;
  }
}

function countOrNames(raw: string): number | string[] | undefined {
  if (raw !== "" && !Number.isNaN(Number(raw))) {
    return Number.isInteger(Number(raw)) && Number(raw) >= 0 ? Number(raw) : undefined;
  }
  const names = raw.split(",").map((name) => name.trim());
  return names.length > 1 && !names.includes("") ? names : undefined;
}

/** The flags of every command that reads an instance. */
export const INSTANCE_OPTIONS = {
  rule: parsedOption("rule", "tj, tar or tjar; overrides the file", "tj, tar or tjar", (raw) =>
    RULES.find((rule) => rule === raw),
  ),
  threshold: parsedOption(
    "threshold",
    "The least value allowed along a sequence; overrides the file",
    "a number such as 2, 0.25 or 3/4",
    exactText,
  ),
  tolerance: parsedOption(
    "tolerance",
    `Relative slack for values in floating point (default ${DEFAULT_TOLERANCE})`,
    "a number from 0 to below 1, such as 1e-6",
    (raw) => (raw !== "" && Number(raw) >= 0 && Number(raw) < 1 ? Number(raw) : undefined),
  ),
  oracle: textOption("A command, or a .ts or .js module, that computes the function"),
  elements: parsedOption(
    "elements",
    "With --oracle and no file: a count, or names joined by commas",
    "a count, or names joined by commas",
    countOrNames,
  ),
} as const satisfies Record<string, Options>;
