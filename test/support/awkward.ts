import { scratchFile } from "./cli.js";

/** An instance on four elements with these names. Its function is not submodular. */
export function instanceNamed(names: string[]): string {
  return scratchFile("<b>&'x.json", {
    elements: names,
    function: { type: "table", values: [0, 2, 2, 3, 2, 3, 4, 4, 2, 4, 3, 4, 3, 4, 4, 9] },
    rule: "tj",
    start: names.slice(0, 2),
    target: names.slice(2),
    threshold: 3,
  });
}
