// The thread in which a command runs.
import { parentPort } from "node:worker_threads";
import { Budget } from "../core/budget.js";
import { loadCommand } from "./commands.js";
import { endingOf } from "./ending.js";
import type { Job, Message } from "./messages.js";

const send = (message: Message): void => parentPort?.postMessage(message);

parentPort?.once("message", async ({ command: name, flags, budget: data, ...rest }: Job) => {
  try {
    const budget = new Budget(data, (progress) => send({ kind: "progress", progress }));
    const command = await loadCommand(name);
    send({ kind: "report", report: await command.run(flags, { ...rest, budget }) });
  } catch (error) {
    send(endingOf(error));
  }
});
