import { readdirSync } from "node:fs";
import type { Command } from "./command.js";

export async function loadCommand(name: string): Promise<Command> {
  const module: { default: Command } = await import(`./commands/${name}.js`);
  return module.default;
}

export function loadCommands(): Promise<Command[]> {
  const files = readdirSync(new URL("commands", import.meta.url)).filter((f) => f.endsWith(".js"));
  return Promise.all(files.map((file) => loadCommand(file.slice(0, -3))));
}
