import { unify } from "../../casts/common-type.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { sqlText } from "../../data/schema/type-text.js";
import { STRING } from "../../data/schema/types.js";
import { invoke } from "../../functions/kit/arguments.js";
import type { Expression } from "../../plan/expression.js";
import type { Unpivot } from "../../plan/plan.js";
import { passing, type ResolvedPlan } from "../../plan/resolved-plan.js";
import { resolvedLiteral, type Resolved } from "../../plan/resolved.js";
import { unreadColumns } from "../../plan/rewrite.js";
import type { Context } from "../context.js";
import { scopeOf } from "../scope.js";
import { attributeOf, projectOf, valueOf, type OutputColumn } from "./columns.js";
import { asGenerator, generatedColumns, generateOf } from "./generators.js";
import { columnsIn } from "./select-list.js";

interface Group {
  readonly columns: readonly OutputColumn[];
  readonly label?: string;
}

/** For each value column of the result, its value in each group. */
function unifiedValues(
  groups: readonly Group[],
  width: number,
  { settings }: Context,
): (readonly Resolved[])[] {
  if (groups.length === 0)
    throw new SparkError(
      "UNPIVOT_REQUIRES_VALUE_COLUMNS",
      "unpivot needs at least one column of values.",
    );
  if (groups.some(({ columns }) => columns.length !== width)) {
    throw new SparkError(
      "UNPIVOT_VALUE_SIZE_MISMATCH",
      `Each group of an UNPIVOT needs ${width} columns, one for each name.`,
    );
  }
  return Array.from({ length: width }, (_, i) => {
    const values = groups.map(({ columns }) => valueOf(columns[i]));
    const common = unify(values, "numbers", settings);
    if (common) return common.values;
    const types = [...new Set(values.map(({ type }) => sqlText(type)))].join(" and ");
    throw new SparkError(
      "UNPIVOT_VALUE_DATA_TYPE_MISMATCH",
      `unpivot needs values of one type, but has ${types}. Cast them to the same type.`,
    );
  });
}

/** A row of the result, as a struct: the group's label, and then its values. */
function rowOf({ columns, label }: Group, values: readonly Resolved[], context: Context): Resolved {
  const text = label ?? columns.map((column) => attributeOf(column).name).join("_");
  const cells = [resolvedLiteral(STRING, text), ...values];
  const namesAndCells = cells.flatMap((cell, i) => [resolvedLiteral(STRING, `c${i}`), cell]);
  return invoke(context, "named_struct", ...namesAndCells);
}

export function resolveUnpivot(
  unpivot: Unpivot,
  input: ResolvedPlan,
  context: Context,
): ResolvedPlan {
  const resolve = (written: readonly Expression[]): OutputColumn[] =>
    written.flatMap((column) => columnsIn("unpivot", column, scopeOf(context, input)));
  const besides = (columns: readonly OutputColumn[]): OutputColumn[] =>
    unreadColumns(input.output, columns.map(valueOf));
  const givenIds = unpivot.ids && resolve(unpivot.ids);
  const groups: Group[] =
    unpivot.groups?.map(({ columns, label }) => ({ columns: resolve(columns), label })) ??
    besides(givenIds ?? []).map((column) => ({ columns: [column] }));
  const ids = givenIds ?? besides(groups.flatMap(({ columns }) => columns));
  const values = unifiedValues(groups, unpivot.valueNames.length, context);
  const rows = groups.map((group, i) => {
    const cells = values.map((column) => column[i]);
    return rowOf(group, cells, context);
  });
  const generator = asGenerator(invoke(context, "inline", invoke(context, "array", ...rows)));
  const generated = generatedColumns(generator, [unpivot.labelName, ...unpivot.valueNames]);
  const all = projectOf(generateOf(input, generator, generated), [...ids, ...generated]);
  if (unpivot.keepsNulls) return all;
  const tests = generated.slice(1).map((column) => invoke(context, "isnotnull", column));
  return {
    kind: "filter",
    ...passing(all),
    condition: tests.reduce((any, test) => invoke(context, "or", any, test)),
  };
}
