/** Rows numbered from 0 in order of first appearance. Equal rows share a number. */
export interface Numbering {
  readonly numbers: Int32Array;
  readonly count: number;
}

/** The position of the first row with each number. */
export function firstRows({ numbers, count }: Numbering): Int32Array {
  const firsts = new Int32Array(count);
  for (let row = 0, found = 0; found < count && row < numbers.length; row++)
    if (numbers[row] === found) firsts[found++] = row;
  return firsts;
}

/** The rows of number `n` are `rows` from `starts[n]` up to `starts[n + 1]`, in order. */
export interface Buckets {
  readonly starts: Int32Array;
  readonly rows: Int32Array;
}

function bucketStarts(numbers: Int32Array, count: number): Int32Array {
  const starts = new Int32Array(count + 1);
  for (let i = 0; i < numbers.length; i++) starts[numbers[i] + 1]++;
  for (let number = 0; number < count; number++) starts[number + 1] += starts[number];
  return starts;
}

/** Sorts rows by the number that stands beside each, which is below `count`. */
export function bucketsOf(rows: Int32Array, numbers: Int32Array, count: number): Buckets {
  const starts = bucketStarts(numbers, count);
  const next = starts.slice();
  const sorted = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) sorted[next[numbers[i]]++] = rows[i];
  return { starts, rows: sorted };
}
