// A staged value is what the compiler knows of a value: where generated code will find it.

import type { DataType } from "../data/schema/data-type.js";
import { asKind, storageType } from "../data/schema/type-relations.js";
import { SelectedVector } from "../data/vectors/selected-vector.js";
import type { ListVector, StructVector, Vector } from "../data/vectors/vector.js";
import type { CodeBuilder } from "./code-builder.js";
import {
  binary,
  choose,
  constant,
  count,
  equals,
  FALSE,
  index,
  isConstant,
  not,
  NULL,
  TRUE,
  type Code,
} from "./code.js";

/** A Datum in a variable or a constant. */
export interface Boxed {
  readonly form: "boxed";
  readonly type: DataType;
  readonly code: Code;
  /** False where this data is known to have no null, whatever the schema allows. */
  readonly nullable: boolean;
  /** Set where a 64-bit value comes from a buffer of numbers, and so is never a bigint. */
  readonly isNumber?: boolean;
  /** Set where the value is read from a column, so that keeping it takes no new memory. */
  readonly isStored?: boolean;
}

/** An array, map or struct that is read in place from its column. */
export interface Stored {
  readonly form: "stored";
  readonly type: DataType;
  readonly vector: ListVector | StructVector;
  readonly position: Code;
}

export type Staged = Boxed | Stored;

/** One entry of a map, or one element of an array with its index as the key. */
export interface Entry {
  readonly key: Staged;
  readonly value: Staged;
}

/** An array or map that is never built: its entries pass to the loop of whatever consumes it. */
export interface Streamed {
  readonly form: "streamed";
  readonly type: DataType;
  readonly isNull: Code;
  /** Emits the loop. Call it exactly once, where the value is not null, and never leave it early. */
  forEach(visit: (entry: Entry) => void): void;
}

export function boxed(type: DataType, code: Code, nullable: boolean): Boxed {
  return { form: "boxed", type, code, nullable };
}

function storedIsNull({ nulls }: Vector, position: Code): Code {
  return nulls ? equals(index(constant(nulls), position), count(1)) : FALSE;
}

export function isNull(value: Staged | Streamed): Code {
  switch (value.form) {
    case "boxed":
      if (isConstant(value.code, null)) return TRUE;
      return value.nullable ? equals(value.code, NULL) : FALSE;
    case "stored":
      return storedIsNull(value.vector, value.position);
    case "streamed":
      return value.isNull;
  }
}

export function isPresent(value: Staged | Streamed): Code {
  return not(isNull(value));
}

export function mayBeNull(value: Staged | Streamed): boolean {
  return !isConstant(isNull(value), false);
}

/** Whether a boolean is true, and so neither false nor null. */
export function isTrue(value: Boxed): Code {
  return value.nullable ? binary(value.code, "===", TRUE) : value.code;
}

export function readVector(
  code: CodeBuilder,
  vector: Vector,
  type: DataType,
  position: Code,
): Staged {
  if (vector.layout === "list" || vector.layout === "struct") {
    return { form: "stored", type, vector, position: code.hold(position) };
  }
  if (vector instanceof SelectedVector && !vector.isCopied && !vector.selection.hasGaps) {
    const inSource = code.variable(index(constant(vector.selection.positions), position));
    return readVector(code, vector.source, type, inSource);
  }
  const cell = index(constant(vector.values), position);
  const value = vector.layout === "boolean" ? equals(cell, count(1)) : cell;
  const held = code.variable(choose(storedIsNull(vector, position), NULL, value));
  return {
    form: "boxed",
    type,
    code: held,
    nullable: vector.nulls !== null,
    isNumber: ArrayBuffer.isView(vector.values),
    isStored: true,
  };
}

/** A field of a struct, which is null where the struct is. */
export function fieldAt(code: CodeBuilder, struct: Staged, position: number): Staged {
  const { dataType } = asKind(storageType(struct.type), "struct").fields[position];
  if (struct.form === "stored") {
    const { fields } = struct.vector as StructVector;
    return readVector(code, fields[position], dataType, struct.position);
  }
  const value = choose(isNull(struct), NULL, index(struct.code, count(position)));
  return boxed(dataType, code.hold(value), true);
}
