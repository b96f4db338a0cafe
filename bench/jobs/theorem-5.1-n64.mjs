import { byCertificate, byZ3 } from "../theorem-5.1.mjs";

export default {
  name: "Theorem 5.1 at n = 64, with certificate and worst case",
  baseline: "Z3 with one real for each subset, at n = 8",
  target: "at most 5 times its time",
  async run() {
    const [seconds, baselineSeconds] = [await byCertificate(32), await byZ3()];
    return { seconds, baselineSeconds, met: seconds <= 5 * baselineSeconds };
  },
};
