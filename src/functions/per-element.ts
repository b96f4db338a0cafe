import * as z from "zod";
import { Rational } from "../core/rational.js";
import { byName, exactNumber } from "./fields.js";
import type { Site } from "./site.js";

/** A number for each element: a list in their order, or an object in which a missing one is 0. */
export const perElement = z.union([z.array(exactNumber), byName(exactNumber)], {
  error: "expected an object with a number for each element, or a list of numbers",
});

export function readPerElement(numbers: z.output<typeof perElement>, site: Site): Rational[] {
  if (Array.isArray(numbers)) {
    if (numbers.length === site.size) return numbers;
    site.fail(`the list has ${numbers.length} numbers; give one for each of ${site.size} elements`);
  }
  const result = new Array<Rational>(site.size).fill(Rational.ZERO);
  for (const [name, number] of numbers) result[site.at(name).element(name)] = number;
  return result;
}
