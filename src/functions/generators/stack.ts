import { implicitCast } from "../../casts/cast.js";
import { commonTypeOfAll } from "../../casts/common-type.js";
import { evaluateAs } from "../../codegen/emitter.js";
import { checkCollectionLength } from "../../common/errors/limits.js";
import { sameType } from "../../data/schema/type-relations.js";
import { arrayOf, fieldOf, structOf } from "../../data/schema/types.js";
import type { Datum } from "../../data/values/datum.js";
import { differentTypes, mismatch } from "../kit/call-errors.js";
import { nullAware } from "../kit/calls.js";
import { custom } from "../kit/declare.js";
import { anything, constant, int, rest, uncast } from "../kit/parameters.js";
import { generating } from "./rows.js";

/**
 * Splits a list of values into rows. The first argument is the number of rows. The columns are
 * named `col0`, `col1` and so on.
 *
 * @example
 * const df = createDataFrame([{ jan: 5, feb: 8 }]);
 * df.select(stack(2, lit("Jan"), "jan", lit("Feb"), "feb"));
 * // [{ col0: "Jan", col1: 5 }, { col0: "Feb", col1: 8 }]
 */
export const stack = custom("stack", {
  takes: [constant(uncast(int)), anything, rest(anything)],
  result: "stacked",
  resolve(site) {
    const [first, ...values] = site.args;
    const height = evaluateAs(first, "int");
    if (height === null || height < 1)
      throw mismatch("VALUE_OUT_OF_RANGE", `stack needs 1 or more rows, not ${height}.`);
    checkCollectionLength(height, site.name);
    const width = Math.ceil(values.length / height);
    const fields = Array.from({ length: width }, (_, column) => {
      const given = values.filter(({ type }, i) => i % width === column && type.kind !== "void");
      const types = given.map(({ type }) => type);
      const type =
        types.every((one) => sameType(one, types[0])) &&
        commonTypeOfAll(types, "lossless", site.settings);
      if (!type) throw differentTypes(site, "STACK_COLUMN_DIFF_TYPES", given);
      return fieldOf(`col${column}`, type);
    });
    const rows = nullAware(site, {
      args: values.map((value, i) =>
        implicitCast(value, fields[i % width].dataType, site.settings),
      ),
      type: arrayOf(structOf(fields), false),
      nullable: false,
      run: (...cells: Datum[]) =>
        Array.from({ length: height }, (_, row) =>
          fields.map((_, i) => cells[row * width + i] ?? null),
        ),
    });
    return generating(site, rows, { spreads: true });
  },
});
