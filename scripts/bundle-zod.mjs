// Zod is about a hundred modules, most of them translations, and loading them takes longer than
// all the rest of a small `check`. This packs the parts that dist/ uses into one file.
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { build } from "rolldown";

const IMPORT = 'import * as z from "zod";';
const ENTRY = "dist/zod-parts.js";
const BUNDLE = "dist/vendor/zod.js";

const used = new Set();
for (const name of readdirSync("dist/src", { recursive: true })) {
  const file = join("dist/src", name);
  const code = file.endsWith(".js") ? readFileSync(file, "utf8") : "";
  if (!code.includes(IMPORT)) continue;
  for (const [, part] of code.matchAll(/\bz\s*\.(\w+)/g)) used.add(part);
  const path = relative(dirname(file), BUNDLE).replaceAll("\\", "/");
  writeFileSync(file, code.replace(IMPORT, `import * as z from "${path}";`));
}
writeFileSync(ENTRY, `export { ${[...used].sort().join(", ")} } from "zod";\n`);
await build({ input: ENTRY, platform: "node", output: { file: BUNDLE, minify: true } });
rmSync(ENTRY);
copyFileSync("node_modules/zod/LICENSE", "dist/vendor/zod.LICENSE");
