import * as z from "zod";
import { InputError } from "../core/errors.js";
import { isRecord } from "../core/json.js";
import { Rational } from "../core/rational.js";

// Schemas for the fields that several families share.

/** An exact number. The JSON reader hands over a Rational for a literal that a double would round. */
export const exactNumber = z
  .custom<number | string | Rational>(
    (value) => typeof value === "number" || typeof value === "string" || value instanceof Rational,
    { error: 'expected a number such as 2, 0.25 or "3/4"' },
  )
  .meta({ type: ["number", "string"] })
  .transform((value, context) => {
    try {
      return Rational.from(value);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const params = { code: error.code };
      context.issues.push({ code: "custom", message: error.problem, input: value, params });
      return z.NEVER;
    }
  });

export const name = z.union([z.string(), z.number()], {
  error: "expected a name: a string, or a number of at most 15 digits",
});

/** An object keyed by users' names, read into a Map so that no name is special. */
export function byName<Item extends z.ZodType>(
  item: Item,
): z.ZodType<Map<string, z.output<Item>>, unknown> {
  return z.preprocess(
    (value) => (isRecord(value) ? new Map(Object.entries(value)) : value),
    z.map(z.string(), item),
  );
}

/** A function inside another. `Site.function` checks and builds it. */
export const innerFunction = z
  .custom<unknown>(isRecord, { error: 'expected a function: an object with a "type"' })
  .meta({ $ref: "#/$defs/function" });
