/** The nonzero entries of each row. */
export interface SparseMatrix {
  readonly rows: readonly { readonly columns: Int32Array; readonly values: Float64Array }[];
  readonly width: number;
}

export type Rows = readonly Float64Array[];

export function transpose({ rows, width }: SparseMatrix): SparseMatrix {
  const lists = Array.from({ length: width }, (): [number[], number[]] => [[], []]);
  for (const [row, { columns, values }] of rows.entries()) {
    for (const [at, column] of columns.entries()) {
      lists[column][0].push(row);
      lists[column][1].push(values[at]);
    }
  }
  return {
    rows: lists.map(([columns, values]) => ({
      columns: Int32Array.from(columns),
      values: Float64Array.from(values),
    })),
    width: rows.length,
  };
}

export function multiply({ rows }: SparseMatrix, dense: Rows): Rows {
  return rows.map(({ columns, values }) => {
    const result = new Float64Array(dense[0].length);
    for (let at = 0; at < columns.length; at++) addMultiple(result, values[at], dense[columns[at]]);
    return result;
  });
}

export function addMultiple(sum: Float64Array, factor: number, term: Float64Array): void {
  for (let at = 0; at < sum.length; at++) sum[at] += factor * term[at];
}

export function addSparseMultiple(
  sum: Float64Array,
  factor: number,
  { columns, values }: SparseMatrix["rows"][number],
): void {
  for (let at = 0; at < columns.length; at++) sum[columns[at]] += factor * values[at];
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}
