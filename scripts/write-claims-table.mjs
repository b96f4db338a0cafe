// Rewrites the table in docs/claims.md from the committed proof logs.
import { readFileSync, writeFileSync } from "node:fs";
import paper from "../dist/checks/index.js";

const PAGE = "docs/claims.md";
const HEADER = "| claim | verdict | statement | scope |\n| --- | --- | --- | --- |\n";

const rows = paper
  .filter((entry) => "tasks" in entry)
  .map(({ id }) => {
    const { verdict, statement, scope } = JSON.parse(
      readFileSync(`proofs-logs/${id}.json`, "utf8"),
    );
    const cells = [`\`${id}\``, verdict, statement, scope];
    return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |\n`;
  });
const [before, after] = readFileSync(PAGE, "utf8").split(HEADER);
writeFileSync(PAGE, before + HEADER + rows.join("") + after.replace(/^(\|.*\n)*/, ""));
