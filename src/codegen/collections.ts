// Loops and look-ups that work alike on stored, boxed and streamed arrays and maps.
// Each expects a value that is not null.

import type { ArrayOf, DataType, MapOf } from "../data/schema/data-type.js";
import { asKind, storageType } from "../data/schema/type-relations.js";
import { INT } from "../data/schema/types.js";
import type { ListVector } from "../data/vectors/vector.js";
import type { CodeBuilder } from "./code-builder.js";
import { binary, constant, count, index, member, type Code } from "./code.js";
import {
  boxed,
  readVector,
  type Entry,
  type Staged,
  type Stored,
  type Streamed,
} from "./staged.js";

function collectionType(type: DataType): ArrayOf | MapOf {
  return storageType(type) as ArrayOf | MapOf;
}

function offsetOf({ vector, position }: Stored, ahead = 0): Code {
  const at = ahead === 0 ? position : binary(position, "+", count(ahead));
  return index(constant((vector as ListVector).offsets), at);
}

function storedEntry(code: CodeBuilder, list: Stored, child: Code, position: Code): Entry {
  const type = collectionType(list.type);
  const { keys, values } = list.vector as ListVector;
  if (type.kind === "map" && keys) {
    return {
      key: readVector(code, keys, type.keyType, child),
      value: readVector(code, values, type.valueType, child),
    };
  }
  return {
    key: boxed(INT, code.hold(position), false),
    value: readVector(code, values, asKind(type, "array").elementType, child),
  };
}

/** The entry at a position from 0, which must be in range. */
export function entryAt(code: CodeBuilder, collection: Staged, position: Code): Entry {
  if (collection.form === "stored") {
    const child = code.hold(binary(offsetOf(collection), "+", position));
    return storedEntry(code, collection, child, position);
  }
  const type = collectionType(collection.type);
  const item = (list: Code): Code => code.variable(index(list, position));
  if (type.kind === "array") {
    const key = boxed(INT, code.hold(position), false);
    return { key, value: boxed(type.elementType, item(collection.code), true) };
  }
  return {
    key: boxed(type.keyType, item(member(collection.code, "keys")), false),
    value: boxed(type.valueType, item(member(collection.code, "values")), true),
  };
}

export function lengthOf(code: CodeBuilder, collection: Staged | Streamed): Code {
  if (collection.form === "streamed") {
    const length = code.variable(count(0));
    collection.forEach(() => code.increment(length));
    return length;
  }
  if (collection.form === "stored") {
    return code.hold(binary(offsetOf(collection, 1), "-", offsetOf(collection)));
  }
  const isMap = collectionType(collection.type).kind === "map";
  return code.hold(member(isMap ? member(collection.code, "keys") : collection.code, "length"));
}

export function forEachEntry(
  code: CodeBuilder,
  collection: Staged | Streamed,
  visit: (entry: Entry) => void,
): void {
  if (collection.form === "streamed") {
    collection.forEach(visit);
  } else if (collection.form === "stored") {
    const start = code.hold(offsetOf(collection));
    code.boundedLoop(start, offsetOf(collection, 1), (child) => {
      visit(storedEntry(code, collection, child, binary(child, "-", start)));
    });
  } else {
    code.loop(count(0), lengthOf(code, collection), (i) => visit(entryAt(code, collection, i)));
  }
}
