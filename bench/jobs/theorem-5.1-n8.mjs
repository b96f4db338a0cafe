import { byCertificate, byZ3 } from "../theorem-5.1.mjs";

export default {
  name: "Theorem 5.1 at n = 8, with certificate and worst case",
  baseline: "Z3 with one real for each subset, at n = 8",
  target: "10 times faster",
  async run() {
    const [seconds, baselineSeconds] = [await byCertificate(4), await byZ3()];
    return { seconds, baselineSeconds, met: baselineSeconds >= 10 * seconds };
  },
};
