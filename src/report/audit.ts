import { type Block, counted, math, text } from "../core/block.js";
import { formatPath } from "../core/errors.js";
import type { JsonObject } from "../core/json.js";
import type { AuditResult } from "../verify/audit.js";
import type { Finding, Report } from "./report.js";

export interface AuditedFile {
  readonly file: string;
  readonly result: AuditResult;
}

const GROUPS = {
  rejected: "Rejected or not decided",
  checked: "Checked in exact arithmetic, with no solver",
  unchecked: "Well formed, but resting on evidence that can only be repeated",
};

const UNCHECKED_EVIDENCE = new Map([
  ["enumeration", "an enumeration"],
  ["solver", "a solver's answer"],
  ["sampling", "a sample"],
]);

/** How many of a log's propositions are spelled out when there are several logs. */
const SHOWN_AMONG_MANY = 2;

export function reportAudit(audited: readonly AuditedFile[]): Report {
  const findings = audited.map((one) => findingOf(one, audited.length > 1));
  const inGroup = (group: string): Finding[] =>
    findings.filter((finding) => finding.group === group);
  const [checked, unchecked, rejected] = [GROUPS.checked, GROUPS.unchecked, GROUPS.rejected].map(
    inGroup,
  );
  const open = rejected.filter(({ status }) => status === "undecided").length;
  const tally = `${checked.length} checked, ${unchecked.length} only repeatable, ${rejected.length - open} invalid`;
  return {
    title: "audit",
    findings: [...checked, ...unchecked, ...rejected],
    summary: `${counted(audited.length, "log")}: ${tally}${open > 0 ? `, ${open} undecided` : ""}.`,
    json: {
      valid: rejected.length > open ? false : open > 0 ? null : true,
      results: audited.map(jsonOf),
    },
  };
}

function findingOf({ file, result }: AuditedFile, brief: boolean): Finding {
  if (!result.valid) {
    const status = result.valid === null ? "undecided" : "failed";
    const verdict = result.valid === null ? "undecided" : "invalid";
    return { name: file, verdict, status, group: GROUPS.rejected, details: [text(result.problem)] };
  }
  const { id, verdict, rulings, witnesses, unchecked, established, reproduce } = result;
  const found = [...rulings.map((ruling) => `${ruling.verdict}: ${ruling.says}`), ...witnesses];
  const shown =
    brief && found.length > SHOWN_AMONG_MANY + 1 ? found.slice(0, SHOWN_AMONG_MANY) : found;
  const assumptions = [...new Set(rulings.flatMap((ruling) => ruling.assumptions ?? []))];
  const kinds = [...new Set(unchecked.map((item) => item.split(":")[0]))]
    .map((kind) => UNCHECKED_EVIDENCE.get(kind) ?? kind)
    .join(" and ");
  const repeat: Block = { kind: "command", label: "Repeat", argv: reproduce };
  const details: Block[] = [
    ...(shown.length > 0 ? [math(shown)] : []),
    ...(shown.length < found.length
      ? [text(`And ${found.length - shown.length} more; audit this log alone to see them.`)]
      : []),
    ...assumptions.map((assumption) => text(`Assumes that ${assumption}.`)),
    ...(established && !result.statementChecked
      ? [text("These propositions are what is checked; the log's own statement and scope are not.")]
      : []),
    ...(unchecked.length > 0 || !established
      ? [text(`Not checked here: ${kinds || "the search that found this"}.`), repeat]
      : []),
  ];
  const checks = [
    rulings.length > 0 && counted(rulings.length, "proposition"),
    witnesses.length > 0 && counted(witnesses.length, "witness", "witnesses"),
  ].filter(Boolean);
  const common = {
    name: id,
    scope: checks.length > 0 ? `${checks.join(" and ")} checked` : undefined,
    details,
  };
  if (verdict === "undecided")
    return {
      ...common,
      verdict,
      status: "undecided",
      group: GROUPS.rejected,
      note: "as the log says",
    };
  return established
    ? { ...common, verdict: "valid", status: "passed", group: GROUPS.checked, note: verdict }
    : {
        ...common,
        verdict: "unchecked",
        status: "skipped",
        group: GROUPS.unchecked,
        note: `the log says ${verdict}`,
      };
}

function jsonOf({ file, result }: AuditedFile): JsonObject {
  if (!result.valid) {
    const place = result.valid === false ? formatPath(result.path) : undefined;
    return { file, valid: result.valid, problem: result.problem, place };
  }
  const { id, verdict, established, rulings, witnesses, unchecked, reproduce } = result;
  const checked = rulings.map(({ verdict, says, assumptions }) => ({ verdict, says, assumptions }));
  return {
    file,
    valid: true,
    id,
    verdict,
    established,
    statementChecked: result.statementChecked,
    checked,
    witnesses,
    unchecked: [...new Set(unchecked)],
    reproduce,
  };
}
