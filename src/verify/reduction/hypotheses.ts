import { type Block, math, text } from "../../core/block.js";
import { OutOfBudget } from "../../core/budget.js";
import type { Context } from "../../core/context.js";
import { ToolFault } from "../../core/errors.js";
import type { Instance } from "../../core/instance.js";
import { type Property, violates, type Witness } from "../../core/property.js";
import { ASSUMED_BY_RULE, type Rule } from "../../core/rule.js";
import { formatValue } from "../../core/value.js";
import { canEnumerate, enumerateProperties, enumerateSmall } from "../../enumerate/properties.js";

export type BrokenHypothesis = { readonly property: Property; readonly witness: Witness };

type Ruled = Instance & { readonly rule: Rule };

/** Up to here, trying every set is over before a budget could matter. */
const SMALL_TARGET = 12;

/** The first of the properties that the problem under a rule assumes and the function lacks. */
export async function brokenHypothesis(
  { f, rule }: Ruled,
  context: Context,
): Promise<BrokenHypothesis | undefined> {
  const assumed = ASSUMED_BY_RULE[rule];
  if (!canEnumerate(f)) throw new OutOfBudget("too large");
  const sweep =
    f.size <= SMALL_TARGET
      ? enumerateSmall(f, assumed)
      : await enumerateProperties(f, assumed, context);
  for (const property of assumed) {
    const witness = sweep[property]?.witness;
    if (!witness) continue;
    if (violates(f, property, witness)) return { property, witness };
    throw new ToolFault(`a witness that a target is not ${property} does not hold`);
  }
  return undefined;
}

export function explainHypothesis(
  instance: Ruled,
  { property, witness }: BrokenHypothesis,
): Block[] {
  return [
    text(`Malformed target: its function is not ${property}, which ${instance.rule} assumes.`),
    math([formatValue(instance.f.value(witness.a))]),
  ];
}
