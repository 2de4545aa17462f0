// How much memory one read may take. docs/limits.md states these figures.

import { setRoomCheck } from "../../../common/errors/heap-room.js";
import { limitExceeded } from "../../../common/errors/limits.js";
import type { SparkError } from "../../../common/errors/spark-error.js";
import type { DataType } from "../../../data/schema/data-type.js";
import { factsOf } from "../../../data/schema/type-facts.js";
import { storageType } from "../../../data/schema/type-relations.js";
import { loadHeap, MEGABYTE, type Heap } from "./heap.js";

/** V8 gives up on a heap that stays over 80% full. */
const HEAP_SHARE = 0.7;
/** Typed arrays lie outside the heap. They may take this many times its size. */
const BUFFER_SHARE = 2;
/** A record is copied a few times on its way to cells, at up to two bytes a character. */
const HEAP_BYTES_PER_RECORD_CHARACTER = 16;
const LONGEST_RECORD = 500_000_000;

/** V8 ends the process for an array of about 134 million elements, however large the heap. */
export const MOST_VALUES = 100_000_000;

/** What a value takes in a JS array, apart from any object that it points to. */
export const SLOT_BYTES = 8;

/** In bytes. */
export interface Size {
  readonly heap: number;
  readonly buffers: number;
}

export function sumOf(sizes: readonly Size[]): Size {
  return {
    heap: sizes.reduce((bytes, { heap }) => bytes + heap, 0),
    buffers: sizes.reduce((bytes, { buffers }) => bytes + buffers, 0),
  };
}

/** The least that some values of a type can take, which is when all are null. */
export function leastSize(dataType: DataType, count: number): Size {
  const type = storageType(dataType);
  if (type.kind === "struct") {
    return sumOf(type.fields.map((field) => leastSize(field.dataType, count)));
  }
  const { storage } = factsOf(type);
  if (storage === "array") return { heap: count * SLOT_BYTES, buffers: 0 };
  const bytes = storage === "float64" ? 8 : 4;
  return { heap: 0, buffers: count * (storage === "flags" ? 1 : bytes) };
}

/** Each `subject` is what the error says does not fit, such as `The rows of "a.csv"`. */
export class MemoryBudget {
  /** The most characters in one line or record. */
  readonly longestRecord: number;
  readonly #heap: Heap;
  readonly #wayOut: string;
  /** The least use of the heap that was seen, which stands for the rest of the program. */
  #leastUsed: number;

  /** `wayOut` is what to do beside enlarging the heap. */
  constructor(heap: Heap, wayOut: string) {
    this.#heap = heap;
    this.#wayOut = wayOut;
    this.#leastUsed = heap.used();
    const longest = Math.floor(heap.limit / HEAP_BYTES_PER_RECORD_CHARACTER);
    this.longestRecord = Math.min(longest, LONGEST_RECORD);
  }

  /** Ends a sentence of advice. */
  get largerHeap(): string {
    const megabytes = Math.round(this.#heap.limit / MEGABYTE);
    return `give Node more than its ${megabytes} MB of heap with --max-old-space-size`;
  }

  /** Whether this much more fits beside what the heap holds now. */
  hasRoomFor({ heap, buffers }: Size): boolean {
    const { limit } = this.#heap;
    if (buffers > limit * BUFFER_SHARE || heap > limit * HEAP_SHARE) return false;
    // The margin keeps collections apart, as the heap fills.
    const margin = (limit - this.#ceiling) / 3;
    if (this.#used() + heap <= this.#ceiling + margin) return true;
    this.#heap.collect();
    return this.#used() + heap <= this.#ceiling;
  }

  reserve(size: Size, subject: string): void {
    if (!this.hasRoomFor(size)) throw this.refusal(subject);
  }

  /** Throws where the heap is too full to go on. */
  check(subject: string): void {
    this.reserve({ heap: 0, buffers: 0 }, subject);
  }

  /**
   * Refuses rows before they are made, where they could not fit whatever their values are.
   * `valueBytes` is what the values of a row are known to take on top of that.
   */
  checkRows(count: number, types: readonly DataType[], subject: string, valueBytes = 0): void {
    if (count > MOST_VALUES) throw this.tooManyValues(subject);
    const { heap, buffers } = sumOf(types.map((type) => leastSize(type, count)));
    // Joining a column's parts needs a second copy of it.
    const copy = heap > 0 ? count * SLOT_BYTES : 0;
    this.reserve({ heap: heap + copy + count * valueBytes, buffers }, subject);
  }

  refusal(subject: string): SparkError {
    return limitExceeded(
      `${subject} do not fit in memory. ${this.#wayOut}, or ${this.largerHeap}.`,
    );
  }

  tooManyValues(subject: string): SparkError {
    return limitExceeded(
      `${subject} have over ${MOST_VALUES / 1e6} million values in one column, which is more than ` +
        `a local frame holds. ${this.#wayOut}, or run on a cluster.`,
    );
  }

  /** In a heap that was nearly full already, a read may still take a quarter of the rest. */
  get #ceiling(): number {
    const { limit } = this.#heap;
    return Math.max(limit * HEAP_SHARE, this.#leastUsed + (limit - this.#leastUsed) / 4);
  }

  #used(): number {
    const used = this.#heap.used();
    this.#leastUsed = Math.min(this.#leastUsed, used);
    return used;
  }
}

const WAY_OUT_OF_COLLECT = "Add a filter or a limit, write them to files";

/** The budget for a read. From the first one on, results that are collected are checked too. */
export async function loadBudget(wayOut: string): Promise<MemoryBudget> {
  const heap = await loadHeap();
  setRoomCheck((bytes, subject) =>
    new MemoryBudget(heap, WAY_OUT_OF_COLLECT).reserve({ heap: bytes, buffers: 0 }, subject),
  );
  return new MemoryBudget(heap, wayOut);
}
