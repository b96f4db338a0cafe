import { buildInstance, checkProperties, formatValue, type Verdict } from "sreco-verify";

/** Compiles only where a type is known: `any` extends everything, and so would pass for a Verdict. */
type Known<T> = 0 extends 1 & T ? never : T;

const { f } = buildInstance({ elements: 2, function: { type: "table", values: [0, 1, 1, "5/2"] } });
const { submodular } = await checkProperties(f);
const verdict: Known<typeof submodular.verdict> & Verdict = submodular.verdict;

if (verdict !== "refuted" || formatValue(f.value([0, 1])) !== "5/2") {
  throw new Error(`the installed library answered ${verdict}`);
}
