// A program that speaks the oracle's line protocol for the function that a module exports. In a
// process of its own, a module that loops, blocks or runs out of memory can always be ended.
import { createInterface } from "node:readline";
import { InputError, messageOf } from "../core/errors.js";
import type { ElementName } from "../core/ground.js";
import { type Answer, answerOf } from "../functions/answers.js";
import { importUserModule } from "./user-module.js";

const send = process.stdout.write.bind(process.stdout);
// What the module prints must not be taken for an answer.
process.stdout.write = process.stderr.write.bind(process.stderr);

function giveUp(problem: string): never {
  process.stderr.write(`${problem}\n`);
  return process.exit(1);
}

process.on("uncaughtException", (error) =>
  giveUp(`it threw outside any call: ${messageOf(error)}`),
);

const objective = await importUserModule(process.argv[2]).catch((error) =>
  giveUp(error instanceof InputError ? error.problem : messageOf(error)),
);
if (typeof objective !== "function") {
  giveUp("the default export must be a function: `export default (set) => …`");
}

for await (const line of createInterface({ input: process.stdin })) {
  const sets: ElementName[][] = JSON.parse(line);
  const answers: Answer[] = [];
  for (const set of sets) {
    try {
      // No number has a comma, and one in anything else would upset the count.
      answers.push(answerOf(await objective([...set])).replaceAll(",", ";"));
    } catch (error) {
      giveUp(`the function threw on ${JSON.stringify(set)}: ${messageOf(error)}`);
    }
  }
  send(`[${answers.join(",")}]\n`);
}
