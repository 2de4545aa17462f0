/** Few enough rows that a batch's buffers stay in the processor's nearer caches. */
export const BATCH_ROWS = 2048;

/**
 * Calls `work` for each run of rows. The JS engine optimizes a function that is called often sooner,
 * and better, than one that is called once and stays in its loop.
 */
export function inBatches(length: number, work: (from: number, to: number) => void): void {
  for (let from = 0; from < length; from += BATCH_ROWS)
    work(from, Math.min(from + BATCH_ROWS, length));
}
