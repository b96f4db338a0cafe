import type { Problem } from "../core/instance.js";
import type { Reachability, Sequence } from "../core/sequence.js";
import type { Allowance } from "./allowance.js";
import { exhausted } from "./answer.js";
import type { Stepwise } from "./best-first.js";
import { Side } from "./side.js";
import type { Landscape, Visitor } from "./space/landscape.js";
import { ABSENT } from "./space/set-table.js";

/** A side's table is its queue too: the last layer is the sets from `layerStart` to `layerEnd`. */
class Layers extends Side {
  layerStart = 0;
  layerEnd = 1;
}

/**
 * Breadth-first search from both ends, a whole layer at a time, on the side whose layer is smaller.
 * While the sides have not met, the distance exceeds the sum of their depths, so the first meeting
 * is on a shortest sequence. The start and the target must differ.
 */
export class TwoEnded implements Stepwise, Visitor {
  bound = 1;
  private side: Layers;
  private other: Layers;
  private current = 0;
  private sequence?: Sequence;

  constructor(
    problem: Problem,
    private readonly landscape: Landscape,
    allowance: Allowance,
  ) {
    this.side = new Layers(problem, "start", landscape, allowance);
    this.other = new Layers(problem, "target", landscape, allowance);
  }

  advance(): Reachability | undefined {
    const { side, other, landscape } = this;
    landscape.standAt(side.table, this.current);
    landscape.explore(this);
    if (this.sequence) return { reachable: true, sequence: this.sequence };
    if (++this.current < side.layerEnd) return undefined;

    const { count } = side.table;
    if (count === side.layerEnd) return exhausted(side.from, count, landscape.fixed);
    // Steps are reversible, so a layer has neighbours only in itself and the layers beside it.
    side.table.forgetBelow = side.layerStart;
    side.layerStart = side.layerEnd;
    side.layerEnd = count;
    this.bound++;
    if (other.layerEnd - other.layerStart < count - side.layerStart) {
      this.side = other;
      this.other = side;
    }
    this.current = this.side.layerStart;
    return undefined;
  }

  step(leaving: number, entering: number): boolean {
    const { side, other, landscape } = this;
    if (side.table.add(landscape, leaving, entering, this.current) !== ABSENT) return false;
    landscape.work += 8 + side.table.width;
    const theirs = other.table.find(landscape, leaving, entering);
    if (theirs === ABSENT) return false;
    this.sequence = side.join(side.table.count - 1, other, theirs);
    return true;
  }

  declinesSwaps(leaving: number): boolean {
    return this.side.declinesSwaps(leaving);
  }
}
