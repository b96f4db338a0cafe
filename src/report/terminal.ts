import type { Block } from "../core/block.js";
import { indent, padEnd, WIDTH, widest, widthOf, wrap } from "./columns.js";
import { harmless } from "./harmless.js";
import type { Finding, Report } from "./report.js";
import { commandLine, commandLines } from "./shell.js";
import { groupsOf, MARKS, type Standing, standingOf } from "./standing.js";
import { tableLines } from "./terminal-table.js";

export interface TerminalStyle {
  readonly width: number;
  readonly colour: boolean;
}

export const PLAIN: TerminalStyle = { width: WIDTH, colour: false };

/** Nothing but verdicts stands in these first columns, so that the eye can run down them. */
const GUTTER = 13;
/** From this many findings on, those that need attention are named again at the end. */
const RECAP_FROM = 8;

const SGR: Readonly<Record<Standing | "bold" | "dim", string>> = {
  passed: "32",
  refuted: "36",
  failed: "1;31",
  undecided: "1;33",
  skipped: "2",
  bold: "1",
  dim: "2",
};

export function paint(text: string, look: keyof typeof SGR, { colour }: TerminalStyle): string {
  return colour && text !== "" ? `\u001b[${SGR[look]}m${text}\u001b[0m` : text;
}

function paragraph(text: string, width: number, hanging = 0): string[] {
  return text.split("\n").flatMap((line) => wrap(harmless(line), width, hanging));
}

/** The lines of a block, behind a margin. Figures have none. */
function blockLines(block: Block, margin: number, width: number): string[] {
  const room = width - margin;
  switch (block.kind) {
    case "text":
      return indent(paragraph(block.text, room), margin);
    case "math":
      return indent(
        block.lines.flatMap((line) => paragraph(line, room - 2, 4)),
        margin + 2,
      );
    case "table":
      return indent(tableLines(block, room - 2), margin + 2);
    case "command": {
      const label = `${harmless(block.label)}:`;
      const whole = `${label} ${commandLine(block.argv)}`;
      if (widthOf(whole) <= room) return indent([whole], margin);
      return [...indent(wrap(label, room), margin), ...commandLines(block.argv, margin + 2, width)];
    }
    default:
      return [];
  }
}

/** The verdict, what it is about, and its scope or else its statement. */
function headLines(finding: Finding, margin: number, style: TerminalStyle): string[] {
  const standing = standingOf(finding);
  const verdict = `${MARKS[standing]} ${harmless(finding.verdict)}`;
  const name = harmless(finding.name);
  const notes = [standing === "failed" && "FAILED", finding.note].filter(Boolean).join(", ");
  const lead = finding.scope ?? finding.statement;
  const head = [notes ? `${name} (${notes})` : name, lead].filter(Boolean).join(" · ");
  const [first, ...rest] = paragraph(head, style.width - margin, 2);
  const named = first.startsWith(name)
    ? paint(name, "bold", style) + first.slice(name.length)
    : first;
  if (widthOf(verdict) < margin) {
    return [paint(padEnd(verdict, margin), standing, style) + named, ...indent(rest, margin)];
  }
  const alone = wrap(verdict, style.width, 2).map((line) => paint(line, standing, style));
  return [...alone, ...indent([named, ...rest], margin)];
}

export function findingLines(finding: Finding, style: TerminalStyle, margin = GUTTER): string[] {
  const { scope, statement, evidence, details = [] } = finding;
  const room = style.width - margin;
  const grounds = evidence ? paragraph(`Evidence: ${evidence}`, room, 2) : [];
  return [
    ...headLines(finding, margin, style),
    ...indent(scope !== undefined && statement ? paragraph(statement, room) : [], margin),
    ...indent(grounds, margin).map((line) => paint(line, "dim", style)),
    ...details.flatMap((block) => blockLines(block, margin, style.width)),
  ];
}

function groupLines(findings: readonly Finding[], margin: number, style: TerminalStyle): string[] {
  const { group } = findings[0];
  const heading = group ? wrap(harmless(group), style.width) : [];
  const entries = findings.map((finding) => findingLines(finding, style, margin));
  // Short findings read best as a list; long ones need air between them.
  const apart = (index: number): boolean =>
    index > 0 && Math.max(entries[index - 1].length, entries[index].length) > 2;
  return [
    ...heading.map((line) => paint(line, "bold", style)),
    ...entries.flatMap((lines, index) => (apart(index) ? ["", ...lines] : lines)),
  ];
}

function closingLines({ findings, summary }: Report, style: TerminalStyle): string[] {
  const severalGroups = groupsOf(findings).length > 1;
  const recap = (["failed", "undecided"] as const).flatMap((standing) => {
    const names = findings
      .filter(({ status }) => status === standing)
      .map(({ group, name }) => (group && severalGroups ? `${name} (${group})` : name));
    if (names.length === 0 || findings.length < RECAP_FROM) return [];
    const lines = wrap(
      harmless(`${MARKS[standing]} ${standing}: ${names.join(", ")}`),
      style.width,
      2,
    );
    return lines.map((line) => paint(line, standing, style));
  });
  return [...recap, ...(summary ? paragraph(summary, style.width) : [])];
}

export function renderTerminal(report: Report, style: TerminalStyle = PLAIN): string {
  const longest = widest(report.findings.map(({ verdict }) => harmless(verdict)));
  const margin = longest + 3 <= GUTTER + 4 ? Math.max(GUTTER, longest + 3) : GUTTER;
  const parts = groupsOf(report.findings).map((group) => groupLines(group, margin, style));
  return [...parts, closingLines(report, style)]
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}
