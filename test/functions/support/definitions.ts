// Each family straight from its textbook formula, in doubles, sharing no code with the product.
// A set is a list of names from 1 to n.

const number = (value) =>
  String(value)
    .split("/")
    .map(Number)
    .reduce((a, b) => a / b);
const total = (items, of = number) => items.reduce((sum, item, i) => sum + of(item, i), 0);
const all = (n) => Array.from({ length: n }, (_, index) => index + 1);
const join = (a, b) => [...new Set([...a, ...b])];
const parts = (items) => items.reduce((sets, x) => sets.flatMap((s) => [s, [...s, x]]), [[]]);
const pairs = (set) => set.flatMap((i) => set.filter((j) => j !== i).map((j) => [i, j]));
const at = (listed, key) => (Array.isArray(listed) ? listed[key - 1] : listed?.[key]);
const entry = (rows, i, j) => number(at(at(rows, i), j));
const weight = (weights, key) => number(at(weights, key) ?? 1);

const distance = (data, i, j) =>
  data.distance ? entry(data.distance, i, j) : 1 - entry(data.similarity, i, j);

function determinant(rows) {
  if (rows.length === 0) return 1;
  const without = (j) => rows.slice(1).map((row) => row.toSpliced(j, 1));
  return total(rows[0], (x, j) => (-1) ** j * x * determinant(without(j)));
}

function reach(arcs, seeds) {
  const reached = new Set(seeds);
  for (const vertex of reached) for (const [u, v] of arcs) if (u === vertex) reached.add(v);
  return reached;
}

function spread({ edges, directed }, set) {
  const arcs = edges
    .filter(([u, v]) => u !== v)
    .flatMap(([u, v, p]) => [[u, v, p], ...(directed ? [] : [[v, u, p]])]);
  const chance = ([, v, p]) => number(p ?? 1 / arcs.filter((arc) => arc[1] === v).length);
  const expected = (live, next) => {
    if (next === arcs.length) return reach(live, set).size;
    const p = chance(arcs[next]);
    const kept = p === 0 ? 0 : p * expected([...live, arcs[next]], next + 1);
    return kept + (p === 1 ? 0 : (1 - p) * expected(live, next + 1));
  };
  return expected([], 0);
}

function concave({ features, weights, concave: name = "sqrt" }, set) {
  const of = { sqrt: Math.sqrt, log1p: Math.log1p, inverse: (x) => 1 - 1 / (1 + x) }[name];
  return total(all(3), (u) => weight(weights, u) * of(total(set, (i) => entry(features, i, u))));
}

const DEFINITIONS = {
  table: ({ values }, set) => number(values[total(set, (i) => 2 ** (i - 1))]),
  modular: ({ weights, offset = 0 }, set) => number(offset) + total(set, (i) => weight(weights, i)),
  coverage: ({ sets, weights }, set) =>
    total(
      join(
        [],
        set.flatMap((i) => sets[i]),
      ),
      (item) => weight(weights, item),
    ),
  "incident-edges": ({ edges }, set) =>
    total(edges, ([u, v, w = 1]) => (set.includes(u) || set.includes(v) ? number(w) : 0)),
  cut: ({ edges, directed }, set) =>
    total(edges, ([u, v, w = 1]) =>
      set.includes(u) !== set.includes(v) && (!directed || set.includes(u)) ? number(w) : 0,
    ),
  "nae-clauses": ({ clauses }, set) =>
    clauses.filter((clause) => new Set(clause.map((i) => set.includes(i))).size === 2).length,
  influence: spread,
  "exact-influence": spread,
  "log-det": ({ kernel, ridge = 0 }, set) =>
    Math.log(determinant(set.map((i) => set.map((j) => entry(kernel, i, j) + (i === j) * ridge)))),
  sum: ({ terms }, set, n) =>
    total(terms, (term) => number(term.weight) * byDefinition(term.function, set, n)),
  "facility-location": ({ similarity }, set) =>
    set.length && total(similarity, (row) => Math.max(...set.map((j) => weight(row, j)))),
  "graph-cut"({ similarity, reward, penalty }, set, n) {
    const into = (from) => total(from, (i) => total(set, (j) => entry(similarity, i, j)));
    return number(reward) * into(all(n)) - number(penalty) * into(set);
  },
  "saturated-coverage": ({ similarity, alpha }, set) =>
    total(similarity, (row) =>
      Math.min(
        total(set, (j) => weight(row, j)),
        number(alpha) * total(row),
      ),
    ),
  "probabilistic-coverage": ({ probabilities, weights }, set) =>
    total(
      all(3),
      (u) =>
        weight(weights, u) * (1 - set.reduce((p, i) => p * (1 - entry(probabilities, i, u)), 1)),
    ),
  "concave-over-modular": concave,
  "feature-based": concave,
  "disparity-sum": (data, set) => total(pairs(set), ([i, j]) => distance(data, i, j) / 2),
  "disparity-min": (data, set) =>
    set.length < 2
      ? set.length * number(data.singleton ?? 0)
      : Math.min(...pairs(set).map(([i, j]) => distance(data, i, j))),
  "conditional-gain"({ function: inner, given, extra }, set, n) {
    const f = (members) => byDefinition(inner, members, n + extra.length);
    return f(join(set, given)) - f(given);
  },
  "mutual-information"({ function: inner, query, extra }, set, n) {
    const f = (members) => byDefinition(inner, members, n + extra.length);
    return f(set) + f(query) - f(join(set, query));
  },
  "uniform-matroid": ({ rank }, set) => Math.min(rank, set.length),
  "partition-matroid": ({ blocks }, set) =>
    total(blocks, ({ elements, capacity = 1 }) =>
      Math.min(capacity, elements.filter((i) => set.includes(i)).length),
    ),
  "graphic-matroid"({ edges }, set, n) {
    const arcs = set.flatMap((i) => [at(edges, i), at(edges, i).toReversed()]);
    return all(n).filter((vertex) => Math.min(...reach(arcs, [vertex])) < vertex).length;
  },
  "linear-matroid"({ vectors, modulus = Infinity }, set) {
    const minor = (rows, columns) =>
      determinant(rows.map((i) => columns.map((j) => entry(vectors, i, j))));
    const isFree = (rows) =>
      parts(all(3)).some(
        (columns) => columns.length === rows.length && minor(rows, columns) % modulus,
      );
    const basis = [];
    for (const i of set) if (isFree([i, ...basis])) basis.push(i);
    return basis.length;
  },
  "budget-additive": ({ weights, budget }, set) =>
    Math.min(
      number(budget),
      total(set, (i) => weight(weights, i)),
    ),
  entropy({ outcomes, probabilities, counts }, set) {
    const masses = (probabilities ?? counts ?? outcomes.map(() => 1)).map(number);
    const chanceOf = (seen) =>
      total(outcomes, (row, r) => set.every((i) => at(row, i) === at(seen, i)) * masses[r]) /
      total(masses);
    return -total(
      outcomes,
      (row, r) => masses[r] && (masses[r] / total(masses)) * Math.log(chanceOf(row)),
    );
  },
};

export function byDefinition(data, set, n) {
  return DEFINITIONS[data.type](data, set, n);
}
