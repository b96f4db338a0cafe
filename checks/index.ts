import { readdirSync } from "node:fs";
import type { Claim, OutOfReach } from "sreco-verify";

export default async function claims(): Promise<(Claim | OutOfReach)[]> {
  const files = readdirSync(new URL(".", import.meta.url)).filter(
    (file) => file.endsWith(".js") && file !== "index.js",
  );
  const modules = await Promise.all(files.sort().map((file) => import(`./${file}`)));
  return modules.flatMap((module) => module.default ?? []);
}
