import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { BIN, execute, inScratchFolder, medianSeconds } from "../measure.mjs";

const MOST_EXTRA_SECONDS = 0.25;
const TABLE = { elements: 3, function: { type: "table", values: [0, 2, 2, 3, 2, 3, 3, 3] } };

const time = (...args) => medianSeconds(11, () => execute(process.execPath, args));

export default {
  name: "--help, and check on a small table",
  baseline: "node -e 0",
  target: `at most ${MOST_EXTRA_SECONDS} s more`,
  run: () =>
    inScratchFolder(async (folder) => {
      const file = join(folder, "table.json");
      writeFileSync(file, JSON.stringify(TABLE));
      const baselineSeconds = await time("-e", "0");
      const [help, check] = [await time(BIN, "--help"), await time(BIN, "check", file)];
      const seconds = Math.max(help, check);
      const extra = (total) => `${(total - baselineSeconds).toFixed(2)} s more`;
      const note = `--help takes ${extra(help)}, check ${extra(check)}`;
      return {
        seconds,
        baselineSeconds,
        met: seconds - baselineSeconds <= MOST_EXTRA_SECONDS,
        note,
      };
    }),
};
