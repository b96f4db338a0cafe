// A false conjecture. Run: sreco-verify search examples/gains-add-up.ts
import { defineConjecture, union } from "sreco-verify";

export default defineConjecture({
  statement: "Two sets together gain at most the sum of what each gains alone.",
  assumes: ["submodular"],
  holds({ f, sets, note }) {
    const gain = (set: readonly number[]): number => f(set) - f([]);
    for (const a of sets) {
      const b = sets.find((other) => gain(union(a, other)) > gain(a) + gain(other));
      if (!b) continue;
      note(
        "A =",
        a,
        "and B =",
        b,
        "gain",
        gain(a),
        "and",
        gain(b),
        "but",
        gain(union(a, b)),
        "together",
      );
      return false;
    }
    return true;
  },
});
