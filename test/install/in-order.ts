import { defineAlgorithm, difference, type Subset, union } from "sreco-verify";

/** Swaps in the order of the indexes, without a look at the function. */
export default defineAlgorithm({
  rule: "tj",
  assumes: ["monotone", "submodular"],
  run(_f, start, target): Subset[] {
    const [leaving, entering] = [difference(start, target), difference(target, start)];
    const after = (swaps: number): Subset =>
      union(difference(start, leaving.slice(0, swaps)), entering.slice(0, swaps));
    return [start, ...leaving.map((_, swap) => after(swap + 1))];
  },
});
