import { defineCommand } from "../command.js";
import { textOption } from "../options.js";

export default defineCommand({
  name: "audit",
  operands: "PATH…",
  arity: [1, Infinity],
  summary: "Check proof logs in exact arithmetic, with no solver",
  operandHelp: [
    ["PATH", "A proof log, a folder of them, or a module whose algorithm may be replayed"],
  ],
  options: {
    algorithm: textOption("Replay this module for a log about your own algorithm", "FILE"),
  },
  examples: [
    ["proofs-logs", "Every log in a folder"],
    ["bound.json --algorithm my-algorithm.ts", "A proof about your own algorithm"],
  ],
  undecidedJson: { valid: null, results: [] },
  async run(flags, { operands, paper, budget }) {
    const { InputError } = await import("../../core/errors.js");
    const { auditFile, logFilesAt } = await import("../../formats/proof-log-file.js");
    const { isModulePath } = await import("../../formats/user-module.js");
    const { reportAudit } = await import("../../report/audit.js");
    const { loadClaims } = await import("../../verify/claim-source.js");
    const { loadAlgorithm } = await import("../algorithm-input.js");

    const files = operands.filter((word) => !isModulePath(word)).flatMap(logFilesAt);
    if (files.length === 0) throw new InputError("usage", "name a proof log or a folder of them");
    const modules = [
      ...operands.filter(isModulePath),
      ...(flags.algorithm ? [flags.algorithm] : []),
    ];
    const algorithms = await Promise.all(modules.map(loadAlgorithm));
    const { claims } = await loadClaims(paper);
    return reportAudit(
      files.map((file, done) => {
        if (!budget.stopReason) budget.progress("logs", done, files.length);
        return { file, result: auditFile(file, { claims, algorithms, budget }) };
      }),
    );
  },
});
