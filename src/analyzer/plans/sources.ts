// The plans that have no input.

import { unify } from "../../casts/common-type.js";
import { evaluate } from "../../codegen/emitter.js";
import { counted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { sqlText } from "../../data/schema/type-text.js";
import { pack } from "../../data/vectors/pack.js";
import { anyNullable } from "../../functions/kit/calls.js";
import type { LocalRows, Values } from "../../plan/plan.js";
import type { Scan } from "../../plan/resolved-plan.js";
import {
  hasRoles,
  hasSubqueries,
  isDeterministic,
  newAttribute,
  type Resolved,
} from "../../plan/resolved.js";
import { readsOuterRow } from "../../plan/rewrite.js";
import type { Context } from "../context.js";
import { resolveExpression } from "../expressions/resolve.js";
import { scopeOf } from "../scope.js";

export const ONE_ROW: Scan = { kind: "scan", output: [], table: { length: 1, vectors: [] } };

export function resolveLocalRows({ schema, table }: LocalRows): Scan {
  const output = schema.fields.map(({ name, dataType, nullable, metadata }) =>
    newAttribute(name, { type: dataType, nullable, metadata }),
  );
  return { kind: "scan", output, table };
}

function invalidValues(subcondition: string, reason: string): SparkError {
  return new SparkError(`INVALID_INLINE_TABLE.${subcondition}`, reason);
}

function isConstant(cell: Resolved): boolean {
  if (cell.kind === "literal") return true;
  return isDeterministic(cell) && !hasRoles(cell) && !readsOuterRow(cell) && !hasSubqueries(cell);
}

export function resolveValues({ rows }: Values, context: Context): Scan {
  const width = rows[0].length;
  const uneven = rows.findIndex((row) => row.length !== width);
  if (uneven >= 0) {
    const reason = `Row ${uneven + 1} of VALUES has ${counted(rows[uneven].length, "value")}, but the first has ${width}.`;
    throw invalidValues("NUM_COLUMNS_MISMATCH", reason);
  }
  const scope = scopeOf(context);
  const columns = rows[0].map((_, i) => {
    const cells = rows.map((row) => resolveExpression(row[i], scope));
    if (!cells.every(isConstant)) {
      throw invalidValues(
        "CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE",
        "VALUES takes constants only.",
      );
    }
    const common = unify(cells, "numbers", context.settings);
    if (!common) {
      const types = [...new Set(cells.map(({ type }) => sqlText(type)))].join(" and ");
      throw invalidValues(
        "INCOMPATIBLE_TYPES_IN_INLINE_TABLE",
        `Column ${i + 1} of VALUES mixes ${types}.`,
      );
    }
    const attribute = newAttribute(`col${i + 1}`, {
      type: common.type,
      nullable: anyNullable(cells),
    });
    return {
      attribute,
      vector: pack(
        common.type,
        common.values.map((cell) => evaluate(cell)),
      ),
    };
  });
  const table = { length: rows.length, vectors: columns.map(({ vector }) => vector) };
  return { kind: "scan", output: columns.map(({ attribute }) => attribute), table };
}
