// Reading one element, value or field.

import { canCast } from "../../casts/cast-rules.js";
import { implicitCast } from "../../casts/cast.js";
import type { Reach } from "../../casts/common-type.js";
import { binary, call, choose, count, equals, NULL, type Code } from "../../codegen/code.js";
import { entryAt, forEachEntry, lengthOf } from "../../codegen/collections.js";
import { evaluate, type Emitter } from "../../codegen/emitter.js";
import { boxed, fieldAt, isNull, type Staged } from "../../codegen/staged.js";
import { sameName, type Settings } from "../../common/config.js";
import { closestNames, counted, quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import type { StructOf } from "../../data/schema/data-type.js";
import { asKind, isIntegral } from "../../data/schema/type-relations.js";
import { arrayOf, mapOf } from "../../data/schema/types.js";
import type { Int64 } from "../../data/values/datum.js";
import { isFoldable, type Resolved } from "../../plan/resolved.js";
import { writtenAs } from "../../plan/written.js";
import { fitArgument } from "../kit/arguments.js";
import { checkOrderable, describeArgument, differentTypes, wrongType } from "../kit/call-errors.js";
import { emitted, type CallParts } from "../kit/calls.js";
import { custom } from "../kit/declare.js";
import { anything, array, either, int, map, text, uncast } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { compareCode } from "../operators/compare-code.js";
import { exactPosition, indexOfZero, matchingType } from "./elements.js";

type Site = Pick<CallSite, "name" | "args" | "settings">;

export function findField(struct: StructOf, name: string, settings: Settings): number {
  const positions = struct.fields.flatMap((field, i) =>
    sameName(field.name, name, settings) ? [i] : [],
  );
  if (positions.length === 1) return positions[0];
  if (positions.length > 1) {
    const reason = `The struct has ${positions.length} fields named ${quoted(name)}. Cast it to rename them.`;
    throw new SparkError("AMBIGUOUS_REFERENCE_TO_FIELDS", reason);
  }
  const closest = closestNames(name, struct.fieldNames());
  throw new SparkError(
    "FIELD_NOT_FOUND",
    `The struct has no field ${quoted(name)}. The closest names are ${closest}.`,
  );
}

export function structField(struct: Resolved, position: number, written?: string): Resolved {
  const field = asKind(struct.type, "struct").fields[position];
  const ownName = written ?? field.name;
  return emitted(
    { name: "field", args: [struct] },
    {
      detail: String(position),
      type: field.dataType,
      nullable: struct.nullable || field.nullable,
      metadata: field.metadata,
      ownName,
      text: ([parent]) => `${parent}.${ownName}`,
      emit: (emitter, [arg]) => fieldAt(emitter.code, emitter.value(arg), position),
    },
  );
}

function fieldOfEach(structs: Resolved, name: string, settings: Settings): Resolved {
  const { elementType, containsNull } = asKind(structs.type, "array");
  const position = findField(asKind(elementType, "struct"), name, settings);
  const field = asKind(elementType, "struct").fields[position];
  const type = arrayOf(field.dataType, containsNull || field.nullable);
  return emitted(
    { name: "fields", args: [structs] },
    {
      detail: String(position),
      type,
      text: ([parent]) => `${parent}.${name}`,
      emit(emitter, [arg]) {
        const { code } = emitter;
        const source = emitter.stream(arg);
        return {
          form: "streamed",
          type,
          isNull: isNull(source),
          forEach: (visit) =>
            forEachEntry(code, source, ({ key, value }) =>
              visit({ key, value: fieldAt(code, value, position) }),
            ),
        };
      },
    },
  );
}

interface Indexing {
  /** Whether the first element is 1 and the last -1. */
  readonly fromOne: boolean;
  readonly outOfRange?: (index: Int64, length: number) => never;
}

function outOfRange(condition: string, wayOut: string): Indexing["outOfRange"] {
  return (index, length) => {
    const reason = `The index ${index} is outside an array of ${counted(length, "element")}.`;
    throw new SparkError(condition, `${reason} Use ${wayOut} to get null instead.`);
  };
}

function emitElement(emitter: Emitter, list: Staged, index: Code, indexing: Indexing): Code {
  const { code } = emitter;
  const length = lengthOf(code, list);
  let position = index;
  if (indexing.fromOne) {
    code.if(equals(index, count(0)), () => code.run(call(indexOfZero)));
    const isNegative = binary(index, "<", count(0));
    position = code.hold(binary(index, "+", choose(isNegative, length, count(-1))));
  }
  const result = code.variable(NULL);
  code.if(
    binary(binary(position, ">=", count(0)), "&&", binary(position, "<", length)),
    () => code.assign(result, emitter.box(entryAt(code, list, position).value).code),
    () => indexing.outOfRange && code.run(call(indexing.outOfRange, index, length)),
  );
  return result;
}

/** Spark knows whether an element of `array(…)` is null where the index is a constant. */
function elementIsNullable([list, index]: readonly Resolved[], indexing: Indexing): boolean {
  const { containsNull } = asKind(list.type, "array");
  if (!isFoldable(index) || index.nullable) {
    return list.nullable || index.nullable || containsNull || !indexing.outOfRange;
  }
  if (list.kind !== "call" || list.name !== "array") return true;
  const given = Number(evaluate(index));
  const element = indexing.fromOne ? list.args.at(given > 0 ? given - 1 : given) : list.args[given];
  return element?.nullable ?? !indexing.outOfRange;
}

function arrayElement(site: Site, indexing: Indexing, parts: Partial<CallParts> = {}): Resolved {
  const type = asKind(site.args[0].type, "array").elementType;
  return emitted(site, {
    type,
    nullable: elementIsNullable(site.args, indexing),
    ...parts,
    emit: (emitter, args) =>
      emitter.strictly(args, type, ([list, index]) => {
        return boxed(type, emitElement(emitter, list, emitter.box(index).code, indexing), true);
      }),
  });
}

/** Emits a search of a map, and what to do with the value at the key if it is there. */
export function emitLookUp(
  emitter: Emitter,
  entries: Staged,
  sought: Staged,
  found: (value: Staged) => void,
): void {
  const { code } = emitter;
  const wanted = emitter.box(sought).code;
  code.block((leave) =>
    forEachEntry(code, entries, ({ key, value }) =>
      code.if(compareCode(key.type, emitter.box(key).code, "===", wanted), () => {
        found(value);
        leave();
      }),
    ),
  );
}

function mapValue(site: Site, parts: Partial<CallParts> = {}): Resolved {
  const { keyType, valueType: type } = asKind(site.args[0].type, "map");
  checkOrderable(site, keyType);
  return emitted(site, {
    type,
    nullable: true,
    ...parts,
    emit: (emitter, args) =>
      emitter.strictly(args, type, ([entries, key]) => {
        const result = emitter.code.variable(NULL);
        emitLookUp(emitter, entries, key, (value) =>
          emitter.code.assign(result, emitter.box(value).code),
        );
        return boxed(type, result, true);
      }),
  });
}

const subscript = { text: ([parent, key]: readonly string[]): string => `${parent}[${key}]` };

function extracted(child: Resolved, key: Resolved, settings: Settings): Resolved {
  const { type } = child;
  const site = { name: "A subscript", args: [child, key], settings };
  const name =
    key.kind === "literal" && key.type.kind === "string" ? (key.value as string | null) : null;
  if (type.kind === "void")
    return emitted(site, { type, ...subscript, emit: () => boxed(type, NULL, true) });
  if (type.kind === "struct" && name !== null)
    return structField(child, findField(type, name, settings), name);
  if (type.kind === "array" && type.elementType.kind === "struct" && name !== null) {
    return fieldOfEach(child, name, settings);
  }
  if (type.kind === "array") {
    if (!isIntegral(key.type) && key.type.kind !== "void")
      throw wrongType(site, 1, "a whole number");
    const raises = settings.ansi ? outOfRange("INVALID_ARRAY_INDEX", "get") : undefined;
    return arrayElement(site, { fromOne: false, outOfRange: raises }, subscript);
  }
  if (type.kind === "map") {
    if (!canCast(key.type, type.keyType, "ansi"))
      throw wrongType(site, 1, `a key of ${type.keyType}`);
    return mapValue(
      { ...site, args: [child, implicitCast(key, type.keyType, settings)] },
      subscript,
    );
  }
  if (type.kind === "struct") {
    const reason = `A field's name must be a string literal, not ${describeArgument(site, key)}.`;
    throw new SparkError("INVALID_EXTRACT_FIELD_TYPE", reason);
  }
  const reason = `${describeArgument(site, child)} is not an array, a map or a struct, so it has no elements or fields.`;
  throw new SparkError("INVALID_EXTRACT_BASE_FIELD_TYPE", reason);
}

/** `child[key]` and `child.key`. */
export function extractPart(child: Resolved, key: Resolved, settings: Settings): Resolved {
  return writtenAs(extracted(child, key, settings), [child, key], (parts) => ({
    kind: "extraction",
    child: parts[0],
    key: parts[1],
  }));
}

/** A map and a key, cast so that the key's type is that of the map's keys. */
export function mapAndKey(site: CallSite, reach?: Reach): Resolved[] {
  const [entries, key] = site.args;
  const type = asKind(entries.type, "map");
  const keyType = matchingType(site, type.keyType, key.type, reach);
  if (!keyType) throw differentTypes(site, "MAP_FUNCTION_DIFF_TYPES");
  const widened = mapOf(keyType, type.valueType, type.valueContainsNull);
  return [implicitCast(entries, widened, site.settings), implicitCast(key, keyType, site.settings)];
}

function elementAt(site: CallSite, raises: boolean): Resolved {
  const [collection] = site.args;
  if (collection.type.kind === "map") return mapValue({ ...site, args: mapAndKey(site) });
  const args = [collection, fitArgument(site, 1, exactPosition)];
  const handler =
    raises ? outOfRange("INVALID_ARRAY_INDEX_IN_ELEMENT_AT", "try_element_at") : undefined;
  return arrayElement({ ...site, args }, { fromOne: true, outOfRange: handler });
}

/**
 * An array's element at a position, or a map's value for a key. Position 1 is the first element,
 * and -1 is the last.
 *
 * @example
 * const df = createDataFrame([{ queue: ["Ada", "Bo"] }]);
 * df.select(element_at("queue", -1).as("last")); // [{ last: "Bo" }]
 */
export const element_at = custom("element_at", {
  takes: [uncast(either(array, map)), text(anything)],
  result: "item",
  resolve: (site) => elementAt(site, site.settings.ansi),
});

/**
 * An array's element at a position that counts from 1, or a map's value for a key. Unlike
 * `element_at`, it gives null for a position out of range. A string argument names a column, so
 * wrap a map's key in `lit`.
 *
 * @example
 * const df = createDataFrame([{ queue: ["Ada", "Bo"] }]);
 * df.select(try_element_at("queue", 5).as("fifth")); // [{ fifth: null }]
 */
export const try_element_at = custom("try_element_at", {
  takes: [uncast(either(array, map)), anything],
  result: "item",
  resolve: (site) => elementAt(site, false),
});

/**
 * An array's element, counting from 0, or null for an index out of range.
 *
 * @example
 * const df = createDataFrame([{ queue: ["Ada", "Bo"] }]);
 * df.select(get("queue", 0).as("next")); // [{ next: "Ada" }]
 */
export const get = custom("get", {
  takes: [uncast(array), int],
  result: "elementOrNull",
  resolve: (site) => arrayElement(site, { fromOne: false }),
});
