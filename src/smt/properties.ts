import type { Context } from "../core/context.js";
import { ToolFault } from "../core/errors.js";
import { type Property, violates, type Witness } from "../core/property.js";
import type { SetFunction } from "../core/set-function.js";
import { or } from "../core/smt-syntax.js";
import { difference, type Subset, union } from "../core/subset.js";
import { askLinear, gaveUp, insistentLimit, QUERY_RESOURCES } from "./effort.js";
import { encodeMinors, factorsOf } from "./minors.js";
import { type Encoding, encodeStructure, type Obligation } from "./obligations.js";
import { Structure } from "./structure.js";
import { UnknownSet } from "./unknown-set.js";

/** With no witness and no `obstacle`, the property holds. With no obstacle, a witness is smallest. */
export interface SolverFinding {
  readonly witness?: Witness;
  /** Why some sets were left unexamined. */
  readonly obstacle?: string;
  readonly queries: number;
}

/** Symbols in one query, unless a single obligation has more. */
const BATCH_LENGTH = 120;
/** Symbols in all the queries about one property. Ten times as many if Z3 was asked for by name. */
const MOST_SYMBOLS = 300_000;
/** Symbols in the obligations that signs settle. */
const MOST_PLAIN_SYMBOLS = 30_000_000;
/** Queries that Z3 may give up on before the property is given up. */
const MOST_MISSES = 2;

const TOO_LONG = "the encoding is too long for Z3";

/** The witness that a set S and the pivots of a local inequality make. */
export function localWitness(base: Subset, pivots: Subset): Witness {
  if (pivots.length === 0) return { a: base };
  const [a, b] = pivots.map((pivot) => union(base, [pivot]));
  return b ? { a, b } : { a: base, b: a };
}

/** Decides properties from the structure of a function, one element or pair at a time. */
export class PropertySolver {
  private constructor(
    private readonly f: SetFunction,
    private readonly encoding: Encoding,
    private readonly insist: boolean,
    private readonly context: Context,
  ) {}

  /** Undefined if the function has no encoding. `insist` says that Z3 was asked for by name. */
  static of(f: SetFunction, insist: boolean, context: Context): PropertySolver | undefined {
    const structure = Structure.of(f, context.budget);
    const factors = structure ? undefined : factorsOf(f);
    const encoding = structure
      ? encodeStructure(structure, insist, context.budget)
      : factors && encodeMinors(factors);
    return encoding && new PropertySolver(f, encoding, insist, context);
  }

  async decide(property: Property): Promise<SolverFinding> {
    let best: { base: Subset; pivots: Subset } | undefined;
    let obstacle: string | undefined;
    let [queries, misses] = [0, 0];
    for (const batch of this.batches(property)) {
      if (!batch) {
        obstacle = TOO_LONG;
        break;
      }
      // A violation at the empty set is smallest, and spares a plain run the start of Z3.
      const early = this.insist
        ? undefined
        : batch.find(({ pivots }) => violates(this.f, property, localWitness([], pivots)));
      if (early) return { witness: localWitness([], early.pivots), queries };
      // No set with fewer than `least` elements breaks an obligation of this batch.
      for (let least = 0, bisect = false; !best || least < best.base.length; ) {
        const fewer = best && best.base.length - 1;
        const most = fewer !== undefined && bisect ? Math.floor((least + fewer) / 2) : fewer;
        const found = await this.ask(property, batch, most);
        queries++;
        if (typeof found === "string") {
          obstacle = found;
          misses++;
          break;
        }
        if (found) [best, bisect] = [found, true];
        else if (most === undefined) break;
        else least = most + 1;
      }
      if (best?.base.length === 0) return { witness: localWitness([], best.pivots), queries };
      if (misses >= MOST_MISSES || (obstacle && this.context.budget.stopReason)) break;
    }
    return { witness: best && localWitness(best.base, best.pivots), obstacle, queries };
  }

  /** Groups the open obligations. Undefined, as the last item, says that the rest are too long. */
  private *batches(property: Property): Generator<Obligation[] | undefined> {
    const most = MOST_SYMBOLS * (this.insist ? 10 : 1);
    let batch: Obligation[] = [];
    let [open, plain, sent] = [0, 0, 0];
    let tooLong = this.encoding.length(property) > most;
    for (const obligation of tooLong ? [] : this.encoding.obligations(property)) {
      if (obligation.broken) open += obligation.length;
      else plain += obligation.length;
      tooLong = open > most || plain > MOST_PLAIN_SYMBOLS;
      if (tooLong) break;
      if (obligation.broken) batch.push(obligation);
      if (open - sent < BATCH_LENGTH) continue;
      yield batch;
      [batch, sent] = [[], open];
    }
    if (batch.length > 0) yield batch;
    if (tooLong) yield undefined;
  }

  /** A set of at most `most` elements that breaks one of the obligations, or why Z3 cannot tell. */
  private async ask(
    property: Property,
    batch: readonly Obligation[],
    most?: number,
  ): Promise<{ base: Subset; pivots: Subset } | undefined | string> {
    const { f, context } = this;
    const lines: string[] = [];
    const set = new UnknownSet(lines);
    const flags = batch.map(({ broken }, index) => {
      const formula = broken?.(set);
      lines.push(`(declare-const broken${index} Bool)`, `(assert (=> broken${index} ${formula}))`);
      return `broken${index}`;
    });
    lines.push(`(assert ${or(flags)})`);
    if (most !== undefined && most < set.mentioned.length) set.limitSize(set.mentioned, 0, most);
    const resourceLimit = this.insist ? insistentLimit(context) : QUERY_RESOURCES;
    const answer = await askLinear(property, lines, resourceLimit, context);
    if (answer.status === "unknown") return gaveUp(answer.reason, context);
    if (answer.status === "unsat") return undefined;
    const { pivots } = batch[flags.findIndex((flag) => answer.model.truth(flag))];
    const breaks = (base: Subset): boolean => violates(f, property, localWitness(base, pivots));
    let base = difference(set.read(answer.model), pivots);
    if (!breaks(base)) throw new ToolFault(`Z3's witness against "${property}" does not hold`);
    if (breaks([])) return { base: [], pivots };
    for (const element of base) {
      if (context.budget.stopReason) break;
      if (breaks(difference(base, [element]))) base = difference(base, [element]);
    }
    return { base, pivots };
  }
}
