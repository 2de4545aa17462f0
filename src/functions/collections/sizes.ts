import { count, NULL } from "../../codegen/code.js";
import { lengthOf } from "../../codegen/collections.js";
import { evaluate } from "../../codegen/emitter.js";
import { boxed, isPresent, mayBeNull } from "../../codegen/staged.js";
import { INT } from "../../data/schema/types.js";
import type { Resolved } from "../../plan/resolved.js";
import { wrongType } from "../kit/call-errors.js";
import { emitted } from "../kit/calls.js";
import { custom } from "../kit/declare.js";
import {
  array,
  bareNull,
  boolean,
  constant,
  either,
  map,
  optional,
  uncast,
} from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";

function sizeCall(site: CallSite, nullIsMinusOne: boolean): Resolved {
  return emitted(site, {
    detail: String(nullIsMinusOne),
    type: INT,
    nullable: site.args[0].nullable && !nullIsMinusOne,
    emit(emitter, [arg]) {
      const { code } = emitter;
      const collection = emitter.stream(arg);
      const size = code.variable(nullIsMinusOne ? count(-1) : NULL);
      if (arg.type.kind !== "void")
        code.if(isPresent(collection), () => code.assign(size, lengthOf(code, collection)));
      return boxed(INT, size, !nullIsMinusOne && mayBeNull(collection));
    },
  });
}

const sized = uncast(either(array, map, bareNull));

/**
 * The number of elements in an array, or of entries in a map. An optional second argument says what
 * a null input gives: -1 for `true`, and null for `false`.
 *
 * @example
 * const df = createDataFrame([{ queue: ["Ada", "Bo"] }]);
 * df.select(size("queue").as("waiting")); // [{ waiting: 2 }]
 */
export const size = custom("size", {
  takes: [sized, optional(constant(uncast(boolean)))],
  result: "size",
  resolve(site) {
    const legacy = site.args[1] ? evaluate(site.args[1]) : site.settings.legacySizeOfNull;
    if (legacy === null) throw wrongType(site, 1, "true or false");
    return sizeCall(site, legacy === true);
  },
});

/**
 * The number of elements in an array, or of entries in a map.
 *
 * @example
 * const df = createDataFrame([{ queue: ["Ada", "Bo"] }]);
 * df.select(cardinality("queue").as("waiting")); // [{ waiting: 2 }]
 */
export const cardinality = custom("cardinality", {
  takes: [sized],
  result: "size",
  resolve: (site) => sizeCall(site, site.settings.legacySizeOfNull),
});

/**
 * The number of elements in an array. Unlike `size`, it always gives null for a null array,
 * whatever the config.
 *
 * @example
 * const df = createDataFrame([{ queue: ["Ada", "Bo"] }]);
 * df.select(array_size("queue").as("waiting")); // [{ waiting: 2 }]
 */
export const array_size = custom("array_size", {
  takes: [array],
  result: "size",
  resolve: (site) => sizeCall(site, false),
});
