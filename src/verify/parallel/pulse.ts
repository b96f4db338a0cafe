import { Budget, type BudgetData } from "../../core/budget.js";

/** A budget that counts the looks at it in a shared cell, by which another thread sees it live. */
export class BudgetWithPulse extends Budget {
  constructor(
    data: BudgetData,
    private readonly pulse: Int32Array,
  ) {
    super(data);
  }

  override get stopReason(): string | undefined {
    Atomics.add(this.pulse, 0, 1);
    return super.stopReason;
  }

  override atMost(seconds: number): Budget {
    return new BudgetWithPulse(super.atMost(seconds).data, this.pulse);
  }
}

/** The other side: it is polled, and counts the polls since the last beat. */
export class PulseMonitor {
  readonly pulse = new Int32Array(new SharedArrayBuffer(4));
  private beats = 0;
  private silentPolls = 0;

  /** Polls, unlike seconds, do not add up while the whole process is suspended. */
  poll(): number {
    const beats = Atomics.load(this.pulse, 0);
    this.silentPolls = beats === this.beats ? this.silentPolls + 1 : 0;
    this.beats = beats;
    return this.silentPolls;
  }
}
