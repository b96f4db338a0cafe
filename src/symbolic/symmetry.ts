import { branchesOf, type Walk } from "../audit/branches.js";
import {
  type Form,
  formatInequality,
  formatSet,
  minus,
  setOfUnknown,
  ZERO_FORM,
} from "../audit/form.js";
import { type Cells, cellsAfter, initialCells, splitByFamily } from "../audit/mirrors.js";
import { type Decision, type Question, runSymbolically } from "../audit/replay.js";
import { difference, range, type Subset, setKey, toSubset } from "../core/subset.js";
import type { Leaf } from "./explore.js";

/** A shape with no more branches than this is run whole, so that its proof assumes nothing. */
const FEW_BRANCHES = 40;

export function hasFewBranches(walk: Walk): boolean {
  let count = 0;
  for (const { ending } of branchesOf({ ...walk, symmetric: false })) {
    if (++count > FEW_BRANCHES || ending.kind === "endless") return false;
  }
  return true;
}

interface Mirror {
  readonly leaf: Leaf;
  readonly depth: number;
  readonly images: readonly number[];
}

/**
 * Tests the declaration that an algorithm treats elements alike. For answers that were skipped as
 * mirror images, it runs the algorithm and sees that it does the mirror image of what it did.
 * `effort` limits the sets that those runs ask about. A pass is evidence, not proof.
 */
export function mirrorsHold(walk: Walk, leaves: readonly Leaf[], effort: number): boolean {
  const mirrors = leaves.flatMap((leaf) => mirrorsOf(walk, leaf));
  const cost = (leaves.at(0)?.path ?? []).reduce(
    (sets, { question }) => sets + ("sets" in question ? question.sets.length : 2),
    10,
  );
  const stride = Math.ceil((mirrors.length * cost) / effort);
  return mirrors.every((mirror, index) => {
    walk.budget.progress("mirror images", index, mirrors.length);
    return index % stride !== 0 || runsAsMirror(walk, mirror);
  });
}

function mirrorsOf({ layout }: Walk, leaf: Leaf): Mirror[] {
  let cells = initialCells(layout);
  return leaf.path.flatMap((decision, depth) => {
    const { question, answer } = decision;
    const before = cells;
    cells = cellsAfter(cells, decision);
    if ("form" in question) return [];
    const finer = splitByFamily(before, question.sets);
    return question.sets.slice(answer + 1).flatMap((other) => {
      const images = exchange(finer, question.sets[answer], other);
      return images ? { leaf, depth, images } : [];
    });
  });
}

/** A permutation within cells that exchanges two sets, if there is one. */
function exchange(cells: Cells, a: Subset, b: Subset): number[] | undefined {
  const byCell = (set: Subset): number[] => [...set].sort((x, y) => cells[x] - cells[y]);
  const [from, to] = [byCell(difference(a, b)), byCell(difference(b, a))];
  if (from.length !== to.length || from.some((e, i) => cells[e] !== cells[to[i]])) return undefined;
  const images = range(cells.length);
  from.forEach((element, i) => {
    [images[element], images[to[i]]] = [to[i], element];
  });
  return images;
}

function runsAsMirror({ algorithm, layout }: Walk, { leaf, depth, images }: Mirror): boolean {
  const rename = (set: Subset): Subset => toSubset(set.map((element) => images[element]));
  let next = 0;
  const ending = runSymbolically(algorithm, layout, (question) => {
    const original = leaf.path.at(next++);
    return next <= depth
      ? original?.answer
      : original && mirrorAnswer(question, original, rename, layout.size);
  });
  const expected = JSON.stringify(leaf.sequence.map(rename));
  return ending.kind === "returns" && JSON.stringify(ending.sequence) === expected;
}

function mirrorAnswer(
  asked: Question,
  { question, answer }: Decision,
  rename: (set: Subset) => Subset,
  size: number,
): number | undefined {
  if ("sets" in asked && "sets" in question) {
    const [found, expected] = [asked.sets.map(setKey), question.sets.map(rename).map(setKey)];
    const same = found.toSorted().join(";") === expected.toSorted().join(";");
    return same ? found.indexOf(expected[answer]) : undefined;
  }
  if ("sets" in asked || "sets" in question) return undefined;
  const form: Form = new Map(
    [...question.form].map(([name, factor]) => [
      `f${formatSet(rename(setOfUnknown(name, size) ?? []))}`,
      factor,
    ]),
  );
  if (formatInequality({ form }) === formatInequality(asked)) return answer;
  return formatInequality({ form: minus(ZERO_FORM, form) }) === formatInequality(asked)
    ? 0 - answer
    : undefined;
}
