import type { Rule } from "../core/rule.js";
import { range, type Subset } from "../core/subset.js";
import type { Entry } from "./entry.js";
import { type Form, formatSet, type Inequality, minus, unknown, valueForm } from "./form.js";

/** The sizes of X∖Y, Y∖X, X ∩ Y and the rest. Elements are numbered in that order. */
export type Shape = {
  readonly leaving: number;
  readonly entering: number;
  readonly shared?: number;
  readonly outside?: number;
};

export interface Layout {
  readonly size: number;
  readonly start: Subset;
  readonly target: Subset;
}

export const LARGEST_SHAPE = 256;

export function layOut({ leaving, entering, shared = 0, outside = 0 }: Shape): Layout {
  const common = range(shared, leaving + entering);
  return {
    size: leaving + entering + shared + outside,
    start: [...range(leaving), ...common],
    target: [...range(entering, leaving), ...common],
  };
}

export function readShape(entry: Entry, rule: Rule): Layout {
  entry.only("leaving", "entering", "shared", "outside");
  const count = (key: string): number =>
    entry.get(key).present ? entry.get(key).integer(0, LARGEST_SHAPE) : 0;
  const [leaving, entering] = [count("leaving"), count("entering")];
  if (rule === "tj" && leaving !== entering) entry.reject("tj needs sets of one size");
  return layOut({ leaving, entering, shared: count("shared"), outside: count("outside") });
}

/** v = min{f(X), f(Y)}. */
export const ENDPOINT_VALUE: Form = unknown("v");

export function endpointPremises({ start, target }: Layout): Inequality[] {
  return [start, target].map((set) => ({ form: minus(valueForm(set), ENDPOINT_VALUE) }));
}

export function describeLayout({ start, target }: Layout): string {
  return `from ${formatSet(start)} to ${formatSet(target)}`;
}
