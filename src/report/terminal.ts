import type { Block } from "../core/block.js";
import type { Report } from "./report.js";

function linesOf(block: Block): readonly string[] {
  if (block.kind === "text") return [block.text];
  if (block.kind === "math") return block.lines.map((line) => `  ${line}`);
  if (block.kind === "table") return [block.header, ...block.rows].map((row) => row.join("  "));
  return block.kind === "command" ? [`${block.label}: sreco-verify ${block.argv.join(" ")}`] : [];
}

export function renderTerminal(report: Report): string {
  const lines = report.findings.flatMap(
    ({ verdict, name, statement, scope, evidence, details }) => [
      `${verdict.padEnd(10)} ${name}`,
      ...[statement, scope, evidence, ...(details ?? []).flatMap(linesOf)]
        .filter(Boolean)
        .map((line) => `           ${line}`),
    ],
  );
  return `${[...lines, report.summary ?? ""].join("\n")}\n`;
}
