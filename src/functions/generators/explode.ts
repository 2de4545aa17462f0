import type { Resolved } from "../../plan/resolved.js";
import { wrongType } from "../kit/call-errors.js";
import { custom } from "../kit/declare.js";
import { array, either, map, uncast } from "../kit/parameters.js";
import type { CallSite } from "../kit/registry.js";
import { generating, type GeneratorOptions } from "./rows.js";

const COLLECTION = { takes: [uncast(either(array, map))], argumentNames: ["collection"] } as const;
const STRUCTS = { takes: [uncast(array)], argumentNames: ["input"], syntaxSince: "4.0" } as const;

function exploding(options: GeneratorOptions): (site: CallSite) => Resolved {
  return (site) => generating(site, site.args[0], options);
}

function inlining(outer: boolean): (site: CallSite) => Resolved {
  return (site) => {
    const [{ type }] = site.args;
    if (type.kind !== "array" || type.elementType.kind !== "struct")
      throw wrongType(site, 0, "an array of structs");
    return generating(site, site.args[0], { spreads: true, outer });
  };
}

/**
 * Gives a row for each element of an array, in a column named `col`. For a map, it gives a row for
 * each entry, in the columns `key` and `value`.
 *
 * @example
 * const df = createDataFrame([{ basket: ["tea", "jam"] }]);
 * df.select(explode("basket").as("item")); // [{ item: "tea" }, { item: "jam" }]
 */
export const explode = custom("explode", {
  ...COLLECTION,
  result: "exploded",
  resolve: exploding({}),
});

/**
 * Gives a row for each element of an array or entry of a map. Unlike `explode`, it gives one row of
 * nulls for a null or empty one.
 *
 * @example
 * const df = createDataFrame([{ basket: ["tea"] }, { basket: [] }]);
 * df.select(explode_outer("basket").as("item")); // [{ item: "tea" }, { item: null }]
 */
export const explode_outer = custom("explode_outer", {
  ...COLLECTION,
  result: "explodedOuter",
  resolve: exploding({ outer: true }),
});

/**
 * Gives a row for each element of an array or entry of a map, as `explode` does. An extra first
 * column, `pos`, holds the position, counting from 0.
 *
 * @example
 * const df = createDataFrame([{ basket: ["tea", "jam"] }]);
 * df.select(posexplode("basket")); // [{ pos: 0, col: "tea" }, { pos: 1, col: "jam" }]
 */
export const posexplode = custom("posexplode", {
  ...COLLECTION,
  syntaxSince: "4.0",
  result: "numbered",
  resolve: exploding({ numbered: true }),
});

/**
 * Gives a row for each element of an array or entry of a map, with its position in `pos`. Unlike
 * `posexplode`, it gives one row of nulls for a null or empty one.
 *
 * @example
 * const df = createDataFrame([{ basket: ["tea"] }, { basket: [] }]);
 * df.select(posexplode_outer("basket")); // [{ pos: 0, col: "tea" }, { pos: null, col: null }]
 */
export const posexplode_outer = custom("posexplode_outer", {
  ...COLLECTION,
  syntaxSince: "4.0",
  result: "numberedOuter",
  resolve: exploding({ numbered: true, outer: true }),
});

/**
 * A row for each struct in an array, with a column for each field.
 *
 * @example
 * const df = createDataFrame([{ lines: [{ item: "tea", qty: 3 }, { item: "jam", qty: 1 }] }]);
 * df.select(inline("lines")); // [{ item: "tea", qty: 3 }, { item: "jam", qty: 1 }]
 */
export const inline = custom("inline", { ...STRUCTS, result: "inlined", resolve: inlining(false) });

/**
 * Gives a row for each struct in an array, with a column for each field. Unlike `inline`, it gives
 * one row of nulls for a null or empty array.
 *
 * @example
 * const df = createDataFrame([{ lines: [{ item: "tea", qty: 3 }] }, { lines: [] }]);
 * df.select(inline_outer("lines")); // [{ item: "tea", qty: 3 }, { item: null, qty: null }]
 */
export const inline_outer = custom("inline_outer", {
  ...STRUCTS,
  result: "inlinedOuter",
  resolve: inlining(true),
});
