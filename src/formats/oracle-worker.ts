// The thread that waits for a user's program or runs their module.
import { workerData } from "node:worker_threads";
import { hostModule } from "./oracle-module.js";
import { hostProgram } from "./oracle-program.js";
import {
  appendToTail,
  type OracleListener,
  type OracleRequest,
  type OracleSetup,
} from "./oracle-protocol.js";

const { target, isModule, port, replies, tail }: OracleSetup = workerData;

const listener: OracleListener = {
  reply(reply) {
    port.postMessage(reply);
    Atomics.add(replies, 0, 1);
    Atomics.notify(replies, 0);
  },
  printed: (chunk) => appendToTail(tail, chunk),
};

const host = (isModule ? hostModule : hostProgram)(target, listener);

port.on("message", (request: OracleRequest) => {
  if (request === "close") void host.close().then(() => process.exit());
  else host.ask(request);
});
