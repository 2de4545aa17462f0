/** Row positions, gathered one by one in a buffer that grows. */
export class PositionList {
  /** While one instance lives, the JS engine keeps the code that it has optimized for them. */
  static readonly kept = new PositionList();

  length = 0;
  private buffer: Int32Array;

  constructor(expectedLength = 0) {
    this.buffer = new Int32Array(expectedLength);
  }

  push(position: number): void {
    if (this.length === this.buffer.length) {
      const larger = new Int32Array(2 * this.length + 1);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer[this.length++] = position;
  }

  /** A view of the positions so far. */
  get all(): Int32Array {
    return this.buffer.subarray(0, this.length);
  }
}
