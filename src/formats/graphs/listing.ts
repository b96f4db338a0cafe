import type { ElementName } from "../../core/ground.js";
import type { Numeral } from "../numeral.js";
import type { Row } from "../source.js";

/** A graph's edges as its file lists them, repeats and loops included. */
export class Listing {
  vertices: readonly ElementName[] = [];
  /** Undefined if the file does not say. */
  directed?: boolean;
  /** The number of edges that a header gives, and where. */
  promise?: { readonly edges: number; readonly row: Row; readonly cell: number };
  readonly from: number[] = [];
  readonly to: number[] = [];
  readonly weights: (Numeral | undefined)[] = [];
  readonly lines: number[] = [];

  get length(): number {
    return this.from.length;
  }

  add(from: number, to: number, weight: Numeral | undefined, line: number): void {
    this.from.push(from);
    this.to.push(to);
    this.weights.push(weight);
    this.lines.push(line);
  }
}
