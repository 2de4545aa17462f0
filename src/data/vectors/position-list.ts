import { grownLength, resized } from "./growing.js";

/** Row positions, gathered in a buffer that grows. */
export class PositionList {
  /** While one instance lives, the JS engine keeps the code that it has optimized for them. */
  static readonly kept = new PositionList();

  length = 0;
  private buffer: Int32Array;

  constructor(expectedLength = 0) {
    this.buffer = new Int32Array(expectedLength);
  }

  push(position: number): void {
    if (this.length === this.buffer.length) this.reserve(1);
    this.buffer[this.length++] = position;
  }

  /** `share` is how much of the input has been read. */
  pushAll(positions: Int32Array, share = 1): void {
    this.reserve(positions.length, share);
    this.buffer.set(positions, this.length);
    this.length += positions.length;
  }

  /** A view of the positions so far. */
  get all(): Int32Array {
    return this.buffer.subarray(0, this.length);
  }

  private reserve(added: number, share = 1): void {
    const needed = this.length + added;
    if (needed > this.buffer.length)
      this.buffer = resized(this.buffer, grownLength(this.buffer.length, needed, share));
  }
}
