import { InputError, messageOf } from "../core/errors.js";
import type { ElementName } from "../core/ground.js";
import { type Answer, answerOf } from "../functions/answers.js";
import type { OracleHost, OracleListener, OracleReply } from "./oracle-protocol.js";
import { importUserModule } from "./user-module.js";

/** Runs the function that a module exports. This takes over the thread's output and its ending. */
export function hostModule(file: string, { reply, printed }: OracleListener): OracleHost {
  for (const stream of [process.stdout, process.stderr]) {
    stream.write = (chunk: string | Uint8Array): boolean => {
      printed(Buffer.from(chunk));
      return true;
    };
  }
  process.on("exit", (code) => reply({ problem: `exited with code ${code}` }));
  process.on("uncaughtException", (error) => reply({ problem: `threw: ${messageOf(error)}` }));
  let loading: Promise<unknown> | undefined;

  const evaluate = async (sets: ElementName[][]): Promise<OracleReply> => {
    loading ??= importUserModule(file);
    const objective = await loading;
    if (typeof objective !== "function") {
      return { problem: "must export a function as its default: `export default (set) => …`" };
    }
    const answers: Answer[] = [];
    for (const set of sets) {
      try {
        answers.push(answerOf(await objective([...set])));
      } catch (error) {
        return { problem: `threw on ${JSON.stringify(set)}: ${messageOf(error)}` };
      }
    }
    return { answers };
  };
  const unusable = (error: unknown): OracleReply => ({
    problem: `cannot be used: ${error instanceof InputError ? error.problem : messageOf(error)}`,
  });
  return {
    ask: (sets) => void evaluate(sets).catch(unusable).then(reply),
    close: async () => {},
  };
}
