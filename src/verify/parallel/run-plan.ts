import type { Tinypool } from "tinypool";
import { Budget } from "../../core/budget.js";
import type { Context } from "../../core/context.js";
import { messageOf } from "../../core/errors.js";
import { isOutOfMemory } from "../../core/heap.js";
import { startPool, stopPool } from "../../core/pool.js";
import type { ClaimRecord } from "../conclude.js";
import { Ledger } from "./ledger.js";
import type { Plan, TaskAddress } from "./plan.js";
import {
  answer,
  type PoolRequest,
  type TaskReply,
  type TaskRequest,
  undecidedReply,
} from "./task-thread.js";

const POLL_MS = 25;
/** How long a task may take to answer once it has been told to stop, before its thread is ended. */
const PATIENCE_MS = 1000;
const PATIENCE_AFTER_INTERRUPT_MS = 200;

/**
 * Runs some of a plan's tasks on `jobs` threads. Those that the budget leaves no time for are
 * undecided. A lone task stays on this thread, and has the other threads to itself.
 */
export async function runPlan(
  plan: Plan,
  addresses: readonly TaskAddress[],
  context: Context,
): Promise<ClaimRecord[]> {
  const ledger = new Ledger(plan.claims.map(({ record }) => record));
  if (addresses.length > 1) await runInPool(plan, addresses, ledger, context);
  else {
    for (const address of addresses) {
      ledger.enter(address, await answer(requestFor(plan, address), context));
      ledger.isSettled(address);
    }
  }
  return ledger.records();
}

function requestFor({ claims, scope }: Plan, { claim, task }: TaskAddress): TaskRequest {
  const { source, record } = claims[claim];
  return { source, id: record.id, scope, task, label: record.tasks[task].label };
}

async function runInPool(
  plan: Plan,
  addresses: readonly TaskAddress[],
  ledger: Ledger,
  { budget, seed, jobs, smtFolder }: Context,
): Promise<void> {
  const threads = Math.min(jobs, addresses.length);
  const pool = await startPool("verify/parallel/task-thread.js", threads);
  let [next, done, settled, over] = [0, 0, 0, false];
  const lane = async (): Promise<void> => {
    while (next < addresses.length && !over) {
      const address = addresses[next++];
      const stopReason = (): string | undefined =>
        budget.stopReason ?? (over || !ledger.needs(address) ? "not needed" : undefined);
      const refusal = stopReason();
      const request = { ...requestFor(plan, address), seed, jobs: 1, smtFolder };
      ledger.enter(
        address,
        refusal ? undecidedReply(refusal) : await dispatch(pool, request, budget, stopReason),
      );
      done++;
      // An error counts only once every earlier task has ended, since one of them may refute.
      while (settled < addresses.length && ledger.isSettled(addresses[settled])) settled++;
    }
  };
  const ticker = setInterval(() => {
    const { id } = plan.claims[addresses[Math.min(settled, addresses.length - 1)].claim].record;
    try {
      budget.progress(`tasks, now at ${id}`, done, addresses.length);
    } catch {
      // The lanes see for themselves that the budget has ended.
    }
  }, POLL_MS);
  try {
    await Promise.all(Array.from({ length: threads }, lane));
  } finally {
    over = true;
    clearInterval(ticker);
    stopPool(pool);
  }
}

/** One task on one thread. When it has to stop it is asked to, and if that fails, ended. */
async function dispatch(
  pool: Tinypool,
  request: Omit<PoolRequest, "budget">,
  whole: Budget,
  stopReason: () => string | undefined,
): Promise<TaskReply> {
  const own = new Budget({ ...Budget.seconds().data, deadline: whole.data.deadline });
  const abort = new AbortController();
  let toldAt: number | undefined;
  const poll = setInterval(() => {
    const reason = stopReason();
    if (!reason) return;
    // The task watches the deadline itself, and so gives the right reason.
    if (reason !== "out of time") own.interrupt();
    toldAt ??= Date.now();
    const patience = reason === "out of time" ? PATIENCE_MS : PATIENCE_AFTER_INTERRUPT_MS;
    if (Date.now() - toldAt >= patience) abort.abort();
  }, POLL_MS);
  try {
    return await pool.run({ ...request, budget: own.data }, { signal: abort.signal });
  } catch (error) {
    if (abort.signal.aborted) return undecidedReply(`${stopReason()}, and it had to be ended`);
    return undecidedReply(
      isOutOfMemory(error) ? "out of memory" : `its thread died (${messageOf(error)})`,
    );
  } finally {
    clearInterval(poll);
  }
}
