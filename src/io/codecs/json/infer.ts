// Works out the type of a JSON value.

import { decimalFor } from "../../../casts/cast-rules.js";
import { checkTypeDepth } from "../../../common/errors/limits.js";
import { quoted } from "../../../common/errors/phrases.js";
import { SparkError } from "../../../common/errors/spark-error.js";
import type { DataType, Field } from "../../../data/schema/data-type.js";
import { isNumeric, sameType } from "../../../data/schema/type-relations.js";
import * as types from "../../../data/schema/types.js";
import { digitCount, parseScaled } from "../../../data/values/decimal-math.js";
import { readGrouped, readWhole, tightDecimal } from "../numbers.js";
import { timestampTest } from "../temporal.js";
import { KnownTypes, type Shape } from "./known-types.js";
import type { JsonOptions } from "./options.js";
import { MalformedJson } from "./scanner.js";
import { JsonTokens } from "./tokens.js";

export function byName(a: Field, b: Field): number {
  return Number(a.name > b.name) - Number(a.name < b.name);
}

function decimalOrDouble(precision: number, scale: number): DataType {
  return precision > types.MAX_PRECISION ? types.DOUBLE : types.decimalOf(precision, scale);
}

function mergedNumbers(a: DataType, b: DataType): DataType {
  if (a.kind === "double" || b.kind === "double") return types.DOUBLE;
  const left = decimalFor(a);
  const right = decimalFor(b);
  const scale = Math.max(left.scale, right.scale);
  const wholeDigits = Math.max(left.precision - left.scale, right.precision - right.scale);
  return decimalOrDouble(wholeDigits + scale, scale);
}

/** Both lists are in the order of their names, and so is the result. */
function mergedFields(left: readonly Field[], right: readonly Field[]): Field[] {
  const merged: Field[] = [];
  let position = 0;
  for (const field of left) {
    while (position < right.length && right[position].name < field.name) {
      merged.push(right[position++]);
    }
    const twin = right[position]?.name === field.name ? right[position++] : undefined;
    merged.push(
      twin ? types.fieldOf(field.name, mergedType(field.dataType, twin.dataType)) : field,
    );
  }
  return merged.concat(right.slice(position));
}

/** Lists that agree but for the case of their names, and for one type being wider, keep the first names. */
function pairedFields(left: readonly Field[], right: readonly Field[]): Field[] | undefined {
  const pairsUp = ({ name, dataType }: Field, i: number): boolean => {
    const kinds = new Set([dataType.kind, right[i].dataType.kind]);
    const widens = kinds.has("void") || (kinds.has("long") && kinds.has("double"));
    return name.toLowerCase() === right[i].name.toLowerCase() && (kinds.size === 1 || widens);
  };
  if (left.length !== right.length || !left.every(pairsUp)) return undefined;
  return left.map(({ name, dataType }, i) =>
    types.fieldOf(name, mergedType(dataType, right[i].dataType)),
  );
}

/** A type that holds the values of both. A string holds anything. */
function mergedType(a: DataType, b: DataType): DataType {
  if (a.kind === "void") return b;
  if (b.kind === "void" || sameType(a, b)) return a;
  if (isNumeric(a) && isNumeric(b)) return mergedNumbers(a, b);
  if (a.kind === "array" && b.kind === "array") {
    return types.arrayOf(mergedType(a.elementType, b.elementType));
  }
  if (a.kind === "struct" && b.kind === "struct") {
    return types.structOf(pairedFields(a.fields, b.fields) ?? mergedFields(a.fields, b.fields));
  }
  return types.STRING;
}

function exactType(text: string): DataType {
  const number = parseScaled(text);
  if (!number) throw new MalformedJson(`${quoted(text)} cannot be a decimal`);
  const precision = Math.max(digitCount(number.unscaled), number.scale);
  if (number.scale >= 0 || precision > types.MAX_PRECISION) {
    return decimalOrDouble(precision, number.scale);
  }
  throw new SparkError(
    "NEGATIVE_SCALE_DISALLOWED",
    `${quoted(text)} would be a decimal with a negative scale. Leave out prefersDecimal.`,
  );
}

function structOfShape(last: Shape): DataType {
  const fields: Field[] = [];
  for (let shape: Shape | undefined = last; shape?.type; shape = shape.earlier) {
    fields.push(types.fieldOf(shape.name, shape.type));
  }
  return types.structOf(fields.reverse().sort(byName));
}

/** Merges the types of many records, and passes over those that are known to add nothing. */
export class MergedTypes {
  type: DataType = types.VOID;
  #covered = new WeakSet<DataType>();

  add(next: DataType): void {
    if (this.#covered.has(next)) return;
    const merged = mergedType(this.type, next);
    if (sameType(merged, this.type)) {
      this.#covered.add(next);
    } else {
      this.type = merged;
      this.#covered = new WeakSet();
    }
  }
}

/** Gives void for what says nothing about its type. See `settledType`. */
export function jsonTypeReader(options: JsonOptions): (text: string) => DataType {
  const isTimestamp = timestampTest(options);
  const known = new KnownTypes();

  function stringType(text: string): DataType {
    if (text === "") return types.VOID;
    const decimal = options.prefersDecimal ? tightDecimal(readGrouped(text)) : undefined;
    return (
      decimal ?? (options.inferTimestamp && isTimestamp(text) ? types.TIMESTAMP : types.STRING)
    );
  }

  function scalarType(tokens: JsonTokens): DataType {
    const token = tokens.current();
    const text = tokens.text();
    if (token === "null" || token === "end") return types.VOID;
    if (token === "string") return stringType(text);
    if (options.primitivesAsString) return types.STRING;
    if (token === "boolean") return types.BOOLEAN;
    if (token === "whole") return readWhole(text, "long") === null ? exactType(text) : types.LONG;
    return options.prefersDecimal ? exactType(text) : types.DOUBLE;
  }

  function typeAt(tokens: JsonTokens, depth: number): DataType {
    checkTypeDepth(depth);
    if (tokens.current() === "[") {
      let elementType: DataType = types.VOID;
      while (tokens.nextBefore("]"))
        elementType = mergedType(elementType, typeAt(tokens, depth + 1));
      return known.arrayOf(elementType);
    }
    if (tokens.current() !== "{") return scalarType(tokens);
    let shape = known.noFields;
    while (tokens.nextBefore("}")) {
      tokens.next();
      shape = known.withField(shape, tokens.fieldName() ?? "", typeAt(tokens, depth + 1));
    }
    return (shape.struct ??= structOfShape(shape));
  }

  return (text) => {
    const tokens = new JsonTokens(text, options);
    tokens.next();
    return typeAt(tokens, 0);
  };
}

/** Drops empty structs and nameless fields, and makes strings of what was only ever null. */
export function settledType(type: DataType, options: JsonOptions): DataType | undefined {
  if (type.kind === "void") return options.dropFieldIfAllNull ? undefined : types.STRING;
  if (type.kind === "array") {
    const elementType = settledType(type.elementType, options);
    return elementType && types.arrayOf(elementType);
  }
  if (type.kind !== "struct") return type;
  const fields = type.fields.flatMap(({ name, dataType }) => {
    const settled = settledType(dataType, options);
    return settled && name !== "" ? [types.fieldOf(name, settled)] : [];
  });
  return fields.length > 0 ? types.structOf(fields) : undefined;
}
