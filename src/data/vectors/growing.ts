// Buffers that are filled a batch at a time, and whose final length is not known beforehand.

export type NumberBuffer = Int32Array | Float64Array | Uint8Array;

/** A buffer of zeros, of the same kind as another. */
function bufferLike<Buffer extends NumberBuffer>(other: Buffer, length: number): Buffer {
  return new (other.constructor as new (length: number) => Buffer)(length);
}

/** Rows that pass often stand together, so an estimate is trusted only up to this many times the need. */
const MOST_GROWTH = 16;

/**
 * The length to which a buffer grows when it needs room for `needed` cells. `share` is how much of
 * the input will by then have been read, from which the final length is estimated.
 */
export function grownLength(current: number, needed: number, share: number): number {
  const estimate = Math.min(Math.ceil(needed / share), MOST_GROWTH * needed);
  return Math.max(estimate, 2 * current);
}

const SMALL_BUFFER = 256;

/** A buffer's cells in one of another length. */
export function resized<Buffer extends NumberBuffer>(buffer: Buffer, length: number): Buffer {
  if (length === buffer.length) return buffer;
  if (length < buffer.length) {
    // A view is cheaper than a copy, but holds on to the whole.
    const isMostOfIt = 2 * length > buffer.length && length > SMALL_BUFFER;
    return (isMostOfIt ? buffer.subarray(0, length) : buffer.slice(0, length)) as Buffer;
  }
  const larger = bufferLike(buffer, length);
  larger.set(buffer);
  return larger;
}
