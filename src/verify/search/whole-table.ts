import type { Rational } from "../../core/rational.js";
import { wholeScale } from "../../symbolic/concrete.js";

/** The least whole numbers in the same proportions. */
export function wholeTable(values: readonly Rational[]): bigint[] {
  const scale = wholeScale(values);
  return values.map((value) => value.times(scale).numerator);
}
