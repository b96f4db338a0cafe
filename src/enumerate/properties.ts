import type { Budget } from "../core/budget.js";
import type { Context } from "../core/context.js";
import type { Property } from "../core/property.js";
import type { SetFunction } from "../core/set-function.js";
import type { PropertySweep } from "./judge.js";
import { plainSweep } from "./plain-sweep.js";
import { ValueTable } from "./value-table.js";

/** An entry for each property that was asked about. */
export type Sweep = Partial<Record<Property, PropertySweep>>;

/** Whether enumeration ends in seconds; or, if the user insists on it, in minutes. */
export function canEnumerate(f: SetFunction, insist = false): boolean {
  return f.size <= enumerationReach(f, insist);
}

/** The most elements that `canEnumerate` accepts for a function of this kind. */
export function enumerationReach(f: SetFunction, insist = false): number {
  if (f.arithmetic === "logarithmic") return insist ? 20 : 12;
  return insist ? 24 : 16;
}

/** Decides properties by trying every set. Throws OutOfBudget if it cannot finish. */
export async function enumerateProperties(
  f: SetFunction,
  properties: readonly Property[],
  { budget }: Context,
): Promise<Sweep> {
  return sweepPlainly(new ValueTable(f, budget), properties, budget);
}

/** The same result with no budget and no threads, for a handful of elements. */
export function enumerateSmall(f: SetFunction, properties: readonly Property[]): Sweep {
  return sweepPlainly(new ValueTable(f), properties);
}

function sweepPlainly(table: ValueTable, properties: readonly Property[], budget?: Budget): Sweep {
  const sweep: Sweep = {};
  for (const property of properties) sweep[property] = plainSweep(table, property, budget);
  return sweep;
}
