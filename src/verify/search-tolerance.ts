import type { Instance } from "../core/instance.js";
import { DEFAULT_TOLERANCE, valuesOf } from "../core/set-function.js";
import { range } from "../core/subset.js";
import { toNumber } from "../core/value.js";

/** A function whose values stay below this is measured in a unit of its own. */
const SMALL_SCALE = 1e-3;
const PROBED_ELEMENTS = 16;

/**
 * The default slack never falls below 10⁻⁹, so with values near 10⁻¹² every set would meet every
 * threshold. For such an instance the tolerance shrinks by the power of ten above its values.
 */
export function withFittedTolerance<I extends Omit<Instance, "ground">>(instance: I): I {
  const { f, start = [], target = [], threshold = 0 } = instance;
  if (f.tolerance !== DEFAULT_TOLERANCE) return instance;
  const singles = range(Math.min(f.size, PROBED_ELEMENTS)).map((element) => [element]);
  const values = [threshold, ...valuesOf(f, [start, target, ...singles])].map(toNumber);
  const magnitude = Math.max(0, ...values.filter(Number.isFinite).map(Math.abs));
  if (magnitude === 0 || magnitude >= SMALL_SCALE) return instance;
  const exponent = Math.round(Math.log10(f.tolerance)) + Math.ceil(Math.log10(magnitude));
  const tolerance = Math.max(Number(`1e${exponent}`), Number.MIN_VALUE);
  // Updates from a neighbour keep to the default tolerance only.
  return { ...instance, f: { ...f, tolerance, around: undefined } };
}
