import { buildInstance, range, subsetsOf, toNumber } from "sreco-verify";
import { expect, it } from "vitest";

const vectors = range(6).map((i) => [i + 1, (i * i) % 5]);
const kernel = vectors.map(([a, b]) => vectors.map(([c, d]) => a * c + b * d));

it.each(["1e-8", "1e-12", "1e-20", "1e-70"])(
  "a kernel of rank 2 with a ridge of %s has its exact values in floating point too",
  (ridge) => {
    const [exact, floating] = ["exact", "floating"].map(
      (arithmetic) =>
        buildInstance({ elements: 6, function: { type: "log-det", kernel, ridge, arithmetic } }).f,
    );
    for (const set of subsetsOf(range(6))) {
      expect(floating.value(set)).toBeCloseTo(toNumber(exact.value(set)), 9);
    }
  },
);
