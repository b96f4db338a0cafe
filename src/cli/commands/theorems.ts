import { CLAIM_OPTIONS } from "../claim-options.js";
import { defineCommand } from "../command.js";

export default defineCommand({
  name: "theorems",
  operands: "[ID…]",
  arity: [0, Infinity],
  summary: "Check that every claim of the paper comes out as expected",
  options: {
    ...CLAIM_OPTIONS,
    deep: { type: "boolean", describe: "Cover a larger scope" },
  },
  examples: [["theorem-5.1 --deep", "One claim, on larger shapes"]],
  undecidedJson: { results: [] },
  async run(flags, invocation) {
    const { runClaimCommand } = await import("../run-claims.js");
    const { paper, operands, seed } = invocation;
    const sources = [{ ...paper, ids: operands.length > 0 ? operands : undefined }];
    const scope = { seed, deep: flags.deep ?? false };
    return runClaimCommand({ command: "theorems", sources, scope }, flags, invocation);
  },
});
