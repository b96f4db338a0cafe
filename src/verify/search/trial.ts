import { inspect } from "node:util";
import { type Budget, OutOfBudget } from "../../core/budget.js";
import { InputError, messageOf, ToolFault } from "../../core/errors.js";
import type { Property } from "../../core/property.js";
import { functionOfTable } from "../../enumerate/integer-table.js";
import { enumerateSmall } from "../../enumerate/properties.js";
import { shrinkWhile } from "../../enumerate/shrink.js";
import { type SmallInstance, toInstanceData } from "../../enumerate/small-instance.js";
import type { Counterexample } from "../claim.js";
import { SmallCase } from "./case.js";
import type { Conjecture } from "./conjecture.js";
import { describeInstance } from "./describe.js";

/** What a conjecture says of one case. A complaint is about a predicate that broke. */
type Answer = { readonly holds: boolean | "not given" } | { readonly complaint: string };

export interface Subject {
  readonly conjecture: Conjecture;
  readonly properties: readonly Property[];
  /** The module to name in messages. */
  readonly file?: string;
}

const MOST_NOTES = 20;

/** Holds a conjecture against cases, one after another, until one refutes it. */
export class Trial {
  /** How many cases have met the hypotheses. */
  cases = 0;

  constructor(
    private readonly subject: Subject,
    private readonly budget: Budget,
  ) {}

  /** The counterexample that this case shrinks to, if it is one. */
  attempt(instance: SmallInstance): Counterexample | undefined {
    const answer = this.ask(instance);
    if ("complaint" in answer) {
      const small = this.shrink(instance, (other) => "complaint" in other);
      const again = this.ask(small);
      this.complain(small, "complaint" in again ? again.complaint : answer.complaint);
    }
    if (answer.holds !== "not given") this.cases++;
    if (answer.holds !== false) return undefined;
    return this.confirm(this.shrink(instance, (other) => "holds" in other && !other.holds));
  }

  private shrink(instance: SmallInstance, wanted: (answer: Answer) => boolean): SmallInstance {
    return shrinkWhile(instance, this.subject.properties, (smaller) => wanted(this.ask(smaller)));
  }

  private ask(instance: SmallInstance, notes?: string[]): Answer {
    this.budget.check();
    const { conjecture } = this.subject;
    const view = new SmallCase(instance, this.budget, notes);
    for (const part of ["given", "holds"] as const) {
      if (!conjecture[part]) continue;
      let result: unknown;
      try {
        result = conjecture[part](view);
      } catch (error) {
        if (error instanceof OutOfBudget || error instanceof ToolFault) throw error;
        return { complaint: `${part} throws (${messageOf(error)})` };
      }
      if (result === false) return { holds: part === "given" ? "not given" : false };
      if (result === true) continue;
      // Nobody will wait for it, and a rejection that nobody handles would end the thread.
      if (result instanceof Promise) result.catch(() => undefined);
      const shown =
        result instanceof Promise ? "a promise" : inspect(result, { depth: 0 }).slice(0, 60);
      return { complaint: `${part} must return true or false, but returns ${shown}` };
    }
    return { holds: true };
  }

  private confirm(instance: SmallInstance): Counterexample {
    const sweep = enumerateSmall(functionOfTable(instance.values), this.subject.properties);
    const broken = this.subject.properties.find((property) => sweep[property]?.witness);
    if (broken) throw new ToolFault(`a counterexample is not ${broken}`);
    const notes: string[] = [];
    const again = this.ask(instance, notes);
    if (!("holds" in again) || again.holds) {
      this.complain(instance, "the answer must depend on the case alone, but it changes");
    }
    const shown = notes.length > MOST_NOTES ? ["…", ...notes.slice(-MOST_NOTES)] : notes;
    return {
      kind: "conjecture",
      details: describeInstance(instance, shown),
      instance: toInstanceData(instance),
      data: { notes: shown },
    };
  }

  private complain(instance: SmallInstance, complaint: string): never {
    const problem = `${complaint} on this instance: ${JSON.stringify(toInstanceData(instance))}`;
    throw new InputError("user-code", problem, { file: this.subject.file });
  }
}
