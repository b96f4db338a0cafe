import type { Property } from "../core/property.js";
import { type SetFunction, valuesOf } from "../core/set-function.js";
import { difference, range, type Subset, subsetsOf } from "../core/subset.js";
import { formatValue, toNumber } from "../core/value.js";

/** Elements from which the probing sets are made. */
const PROBED_ELEMENTS = 16;
/** Up to this size every set is looked at before a function is called flat. */
const ALL_SETS_ELEMENTS = 14;

interface Spread {
  readonly variation: number;
  readonly magnitude: number;
}

function spreadOn(f: SetFunction, sets: readonly Subset[]): Spread {
  const values = valuesOf(f, sets).map(toNumber).filter(Number.isFinite);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return { variation: most - least, magnitude: Math.max(-least, most) };
}

/**
 * For each property, why the tolerance makes it meaningless to say that it holds, if it does: when
 * all values lie within the slack of one another, every function passes.
 */
export function swampedBy(f: SetFunction): (property: Property) => string | undefined {
  if (f.tolerance === 0 || f.size === 0) return () => undefined;
  const all = range(f.size);
  const count = Math.min(f.size, PROBED_ELEMENTS);
  const probes = range(count)
    .map((probe) => Math.floor((probe * f.size) / count))
    .flatMap((element) => [[element], difference(all, [element]), all.slice(0, element)]);
  // An inequality compares sums of two values.
  const slackOf = ({ magnitude }: Spread): number => f.tolerance * Math.max(1, 2 * magnitude);
  let spread = spreadOn(f, [all, ...probes]);
  if (spread.variation <= slackOf(spread) && f.size <= ALL_SETS_ELEMENTS) {
    spread = spreadOn(f, [...subsetsOf(all)]);
  }
  return (property) => {
    const [size, verb] =
      property === "nonnegative" ? [spread.magnitude, "differ from 0"] : [spread.variation, "vary"];
    if (size > slackOf(spread)) return undefined;
    const slack = formatValue(slackOf(spread), 3);
    return (
      `the values ${verb} by only ${formatValue(size, 3)}, within the slack of ${slack} that the ` +
      "tolerance allows; lower --tolerance, or rescale the function"
    );
  };
}
