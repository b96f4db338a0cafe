import { availableParallelism } from "node:os";
import { Budget } from "../core/budget.js";
import { DEFAULT_SEED } from "../core/context.js";
import { EXIT } from "../core/verdict.js";
import type { ClaimSource } from "../verify/claim.js";
import { endingOf } from "./ending.js";
import { type ParsedLine, parseLine } from "./parse.js";
import { present } from "./present.js";
import { supervise } from "./supervise.js";

/** Runs one command line and returns its exit code. Threads may be left, so exit afterwards. */
export async function main(argv: readonly string[], paper: ClaimSource): Promise<number> {
  let line: ParsedLine | undefined;
  try {
    line = await parseLine(argv);
    if (!line) return EXIT.ok;
    const { command, flags, operands } = line;
    const ending = await supervise({
      command: command.name,
      flags,
      operands,
      argv,
      paper,
      budget: Budget.seconds(flags.timeout ?? command.defaultTimeout).data,
      seed: flags.seed ?? DEFAULT_SEED,
      jobs: flags.jobs ?? availableParallelism(),
      smtFolder: flags["smt-dir"],
    });
    return await present(ending, line);
  } catch (error) {
    return present(endingOf(error), line);
  }
}
