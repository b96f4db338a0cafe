// Drop the element whose loss hurts least, then add the one that helps most.
//
//   sreco-verify bound examples/my-algorithm.ts --leaving 2 --entering 2
import { defineAlgorithm, difference, union } from "sreco-verify";

export default defineAlgorithm({
  name: "drop-then-add",
  rule: "tj",
  assumes: ["monotone", "submodular"],
  run(f, start, target) {
    const sequence = [start];
    for (const _ of difference(start, target)) {
      const current = sequence[sequence.length - 1];
      const smaller = difference(current, target).map((element) => difference(current, [element]));
      const rest = smaller[f.best(smaller)];
      const larger = difference(target, current).map((element) => union(rest, [element]));
      sequence.push(larger[f.best(larger)]);
    }
    return sequence;
  },
});
