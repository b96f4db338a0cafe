// The thread that waits for a user's program.
import { workerData } from "node:worker_threads";
import { hostProgram } from "./oracle-program.js";
import {
  appendToTail,
  type OracleListener,
  type OracleRequest,
  type OracleSetup,
} from "./oracle-protocol.js";
import { startGroup } from "./process-group.js";

const { command, args, port, replies, tail }: OracleSetup = workerData;

const listener: OracleListener = {
  reply(reply) {
    port.postMessage(reply);
    Atomics.add(replies, 0, 1);
    Atomics.notify(replies, 0);
  },
  printed: (chunk) => appendToTail(tail, chunk),
};

const host = hostProgram(startGroup(command, args), listener);

port.on("message", (request: OracleRequest) => {
  if (request === "close") void host.close().then(() => process.exit());
  else host.ask(request);
});
