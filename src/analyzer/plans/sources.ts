// The plans that have no input.

import { implicitCast } from "../../casts/cast.js";
import { commonTypeOfAll } from "../../casts/common-type.js";
import { evaluate } from "../../codegen/emitter.js";
import type { Settings } from "../../common/config.js";
import { counted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { isBefore } from "../../common/versions.js";
import type { StructOf } from "../../data/schema/data-type.js";
import { sqlText } from "../../data/schema/type-text.js";
import type { Datum } from "../../data/values/datum.js";
import { pack } from "../../data/vectors/pack.js";
import { anyNullable } from "../../functions/kit/calls.js";
import type { FileRows, LocalRows, Values } from "../../plan/plan.js";
import type { FileScan, Scan } from "../../plan/resolved-plan.js";
import {
  hasRoles,
  hasSubqueries,
  isDeterministic,
  newAttribute,
  type Attribute,
  type Resolved,
} from "../../plan/resolved.js";
import { readsOuterRow } from "../../plan/rewrite.js";
import { subqueriesIn } from "../../plan/transform.js";
import type { Context } from "../context.js";
import { resolveExpression } from "../expressions/resolve.js";
import { scopeOf } from "../scope.js";

export const ONE_ROW: Scan = { kind: "scan", output: [], table: { length: 1, vectors: [] } };

function attributesOf({ fields }: StructOf): Attribute[] {
  return fields.map(({ name, dataType, nullable, metadata }) =>
    newAttribute(name, { type: dataType, nullable, metadata }),
  );
}

export function resolveLocalRows({ schema, table, files }: LocalRows): Scan {
  return { kind: "scan", output: attributesOf(schema), table, files };
}

export function resolveFileRows({ schema, source, files }: FileRows): FileScan {
  const output = attributesOf(schema);
  return { kind: "fileScan", output, source, files, partitionFilters: [], dataFilters: [] };
}

function invalidValues(subcondition: string, reason: string): SparkError {
  return new SparkError(`INVALID_INLINE_TABLE.${subcondition}`, reason);
}

function isConstant(cell: Resolved): boolean {
  if (cell.kind === "literal") return true;
  return isDeterministic(cell) && !hasRoles(cell) && !readsOuterRow(cell) && !hasSubqueries(cell);
}

function valueOfCell(cell: Resolved, settings: Settings): Datum {
  try {
    return evaluate(cell);
  } catch (error) {
    const isSparks = error instanceof SparkError && !error.condition.startsWith("FLINTFRAME_");
    if (!isSparks || isBefore("4.0", settings)) throw error;
    const condition = "INVALID_INLINE_TABLE.FAILED_SQL_EXPRESSION_EVALUATION";
    throw new SparkError(condition, `A value in VALUES cannot be computed. ${error.message}`, {
      cause: error,
    });
  }
}

export function resolveValues({ rows }: Values, context: Context): Scan {
  const width = rows[0].length;
  const uneven = rows.findIndex((row) => row.length !== width);
  if (uneven >= 0) {
    const reason = `Row ${uneven + 1} of VALUES has ${counted(rows[uneven].length, "value")}, but the first has ${width}.`;
    throw invalidValues("NUM_COLUMNS_MISMATCH", reason);
  }
  const { settings } = context;
  const scope = scopeOf(context);
  const columns = rows[0].map((_, i) => {
    const cells = rows.map((row) => resolveExpression(row[i], scope));
    if (subqueriesIn(cells).some(({ form }) => form === "scalar")) {
      const condition = "UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.SCALAR_SUBQUERY_IN_VALUES";
      throw new SparkError(condition, "VALUES cannot hold a subquery. Use SELECT.");
    }
    if (!cells.every(isConstant)) {
      throw invalidValues(
        "CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE",
        "VALUES takes constants only.",
      );
    }
    // VALUES finds its types as with ANSI mode off, so an INT beside a FLOAT is a FLOAT.
    const type = commonTypeOfAll(
      cells.map((cell) => cell.type),
      "numbers",
      { ...settings, ansi: false },
    );
    if (!type) {
      const types = [...new Set(cells.map((cell) => sqlText(cell.type)))].join(" and ");
      throw invalidValues(
        "INCOMPATIBLE_TYPES_IN_INLINE_TABLE",
        `Column ${i + 1} of VALUES mixes ${types}.`,
      );
    }
    const attribute = newAttribute(`col${i + 1}`, {
      type,
      nullable: anyNullable(cells),
    });
    return {
      attribute,
      vector: pack(
        type,
        cells.map((cell) => valueOfCell(implicitCast(cell, type, settings), settings)),
      ),
    };
  });
  const table = { length: rows.length, vectors: columns.map(({ vector }) => vector) };
  return { kind: "scan", output: columns.map(({ attribute }) => attribute), table };
}
