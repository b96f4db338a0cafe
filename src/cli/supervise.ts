import { Worker } from "node:worker_threads";
import { Budget } from "../core/budget.js";
import { endingOf } from "./ending.js";
import type { Ending, Job, Message } from "./messages.js";

/** How long a command may take to report after its budget ends. */
const GRACE_MS = 3000;

/** Runs a command in a thread of its own, and ends it if it overstays its budget. */
export function supervise(job: Job): Promise<Ending> {
  const budget = new Budget(job.budget);
  const worker = new Worker(new URL("worker.js", import.meta.url), { stdout: true });
  // Whatever users' modules print must not get into the report.
  worker.stdout.pipe(process.stderr);
  process.on("SIGINT", () => budget.interrupt());
  return new Promise((resolve) => {
    setInterval(() => {
      const message = budget.stopReason;
      if (message) setTimeout(() => resolve({ kind: "stopped", message }), GRACE_MS);
    }, 50);
    worker.on("message", (message: Message) => {
      if (message.kind !== "progress") resolve(message);
    });
    worker.on("error", (error) => resolve(endingOf(error)));
    worker.on("exit", () => resolve({ kind: "fault", message: "the command ended unanswered" }));
    worker.postMessage(job);
  });
}
