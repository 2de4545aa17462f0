import { BYTE, LONG } from "../../data/schema/types.js";
import { custom, neverNull } from "../kit/declare.js";
import { anything, rest } from "../kit/parameters.js";
import { withRole } from "../kit/roles.js";

/**
 * Tells subtotals apart in a rollup or cube. It is 1 where the row is a total over all values of
 * this key, and 0 otherwise.
 *
 * @example
 * const df = createDataFrame([{ shop: "north", sold: 5 }]);
 * df.rollup("shop").agg(grouping("shop").as("isTotal")).orderBy("isTotal");
 * // [{ shop: "north", isTotal: 0 }, { shop: null, isTotal: 1 }]
 */
export const grouping = custom("grouping", {
  takes: [anything],
  result: neverNull(BYTE),
  resolve: (site) => withRole(site, { kind: "grouping" }, { type: BYTE, nullable: false }),
});

/**
 * Tells the levels of a rollup or cube apart. Each key gives one bit of the number, which is 1
 * where the row is a total over that key. The first key is the highest bit.
 *
 * @example
 * const df = createDataFrame([{ year: 2025, month: 3 }]);
 * df.rollup("year", "month").agg(grouping_id().as("level")).select("level").orderBy("level");
 * // [{ level: 0 }, { level: 1 }, { level: 3 }]
 */
export const grouping_id = custom("grouping_id", {
  takes: [rest(anything)],
  result: neverNull(LONG),
  resolve: (site) => withRole(site, { kind: "grouping" }, { type: LONG, nullable: false }),
});
