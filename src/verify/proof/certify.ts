import { BUILT_IN_ALGORITHMS } from "../../algorithms/built-in.js";
import { Entry, Rejection } from "../../audit/entry.js";
import type { Ruling } from "../../audit/rule.js";
import { judge } from "../../audit/rules.js";
import type { Algorithm } from "../../core/algorithm.js";
import type { Budget } from "../../core/budget.js";
import { ToolFault } from "../../core/errors.js";
import type { JsonObject } from "../../core/json.js";

/**
 * Takes a verdict from the trusted checker. An engine's own opinion never counts, and evidence of
 * its making that the checker rejects is a fault in the tool.
 */
export function certify(
  proposition: JsonObject,
  evidence: JsonObject,
  budget: Budget,
  own?: Algorithm,
): Ruling {
  const algorithm = (name: string, module: boolean): Algorithm | undefined =>
    module ? own : BUILT_IN_ALGORITHMS.get(name);
  try {
    return judge(new Entry(proposition, ["proposition"]), new Entry(evidence, ["evidence"]), {
      budget,
      algorithm,
    });
  } catch (error) {
    throw error instanceof Rejection
      ? new ToolFault(`the checker rejects a proof: ${error.message}`)
      : error;
  }
}
