import { formatJson } from "../core/json.js";
import { EXIT, exitCodeOf } from "../core/verdict.js";
import type { Report } from "../report/report.js";
import { renderTerminal } from "../report/terminal.js";
import type { Ending } from "./messages.js";
import type { ParsedLine } from "./parse.js";

function write(stream: NodeJS.WriteStream, content: string): Promise<void> {
  return new Promise((resolve) => stream.write(content, () => resolve()));
}

/** Prints how a command ended and returns the exit code. */
export async function present(ending: Ending, line?: ParsedLine): Promise<number> {
  if (ending.kind === "bad-input" || ending.kind === "fault") {
    await write(process.stderr, `error: ${ending.message}\n`);
    return ending.kind === "fault" ? EXIT.fault : EXIT.badInput;
  }
  const report = ending.kind === "report" ? ending.report : stoppedReport(ending.message, line);
  for (const warning of report.warnings ?? []) await write(process.stderr, `${warning}\n`);
  const shown = line?.flags.json ? formatJson(report.json) : report.output;
  await write(process.stdout, shown ?? renderTerminal(report));
  return exitCodeOf(report.findings.map(({ status }) => status));
}

function stoppedReport(reason: string, line?: ParsedLine): Report {
  const name = line?.command.name ?? "";
  return {
    title: name,
    findings: [{ name, verdict: "undecided", status: "undecided", statement: reason }],
    json: { verdict: "undecided", ...line?.command.undecidedJson, reason },
  };
}
