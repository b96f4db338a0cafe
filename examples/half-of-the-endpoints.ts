// A conjecture that survives. Run: sreco-verify search examples/half-of-the-endpoints.ts
import { defineConjecture } from "sreco-verify";

export default defineConjecture({
  statement: "Under tjar, the best sequence keeps half of the lower endpoint.",
  rule: "tjar",
  given: ({ endpoints }) => endpoints > 0,
  holds: ({ optimum, endpoints }) => 2 * optimum().value >= endpoints,
});
