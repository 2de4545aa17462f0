import { gatherNulls, gatherIntegers, gatherValues, hasGaps } from "./gather.js";
import type { FlatValues, FlatVector, NullMask } from "./vector.js";

/** Positions in a source, which all the columns that are taken together share. */
export class Selection {
  #hasGaps?: boolean;
  #narrowed?: WeakMap<Selection, Selection>;

  constructor(readonly positions: Int32Array) {}

  /** Whether some position is negative, and so gives null. */
  get hasGaps(): boolean {
    return (this.#hasGaps ??= hasGaps(this.positions));
  }

  /** The same rows as positions in the source of an earlier selection. */
  within(earlier: Selection): Selection {
    this.#narrowed ??= new WeakMap();
    let narrowed = this.#narrowed.get(earlier);
    if (!narrowed) {
      narrowed = new Selection(gatherIntegers(earlier.positions, this.positions, -1));
      this.#narrowed.set(earlier, narrowed);
    }
    return narrowed;
  }
}

/**
 * Some rows of a stored column, which are copied only once they are read. A column that passes
 * through several filters and joins is so copied once, and only for the rows that are left.
 */
export class SelectedVector implements FlatVector {
  readonly layout = "flat";
  #values?: FlatValues;
  #nulls?: NullMask;

  constructor(
    readonly source: FlatVector,
    readonly selection: Selection,
  ) {}

  get isCopied(): boolean {
    return this.#values !== undefined;
  }

  get values(): FlatValues {
    return (this.#values ??= gatherValues(this.source.values, this.selection.positions));
  }

  get nulls(): NullMask {
    if (this.#nulls === undefined) {
      const { source, selection } = this;
      this.#nulls = gatherNulls(source.nulls, selection.positions, selection.hasGaps);
    }
    return this.#nulls;
  }
}

/** The buffer in which a vector's values are stored, without copying any. Its order may be another. */
export function storedValues(vector: FlatVector): FlatValues {
  return vector instanceof SelectedVector ? vector.source.values : vector.values;
}
