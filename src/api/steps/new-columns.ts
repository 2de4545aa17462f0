// The arguments of `withColumn`, `withColumns` and `withColumnsRenamed`.

import { columnsNamed } from "../../analyzer/name-index.js";
import { requireColumn } from "../../column/operands.js";
import { describeJsValue, quoted } from "../../common/errors/phrases.js";
import { invalidArgument } from "../../common/errors/spark-error.js";
import { isPlainObject } from "../../data/from-js/js-kind.js";
import type { Metadata } from "../../data/schema/metadata.js";
import { reference } from "../../plan/expression.js";
import type { WithColumns } from "../../plan/plan.js";
import { checkedName, derive, stateOf } from "../frame-state.js";

/** The compiler refuses a written name that would do this, but it cannot see one that is computed. */
function warnOfRespelling(frame: object, name: string): void {
  const { backend, output = [] } = stateOf(frame);
  const replaced = columnsNamed(output, name, backend.settings).find((old) => old.name !== name);
  if (!replaced) return;
  backend.warn({
    condition: "FLINTFRAME_COLUMN_RESPELLED",
    message:
      `Column ${quoted(name)} replaces ${quoted(replaced.name)}, because Spark ignores the case ` +
      `of names. The rows now have no ${quoted(replaced.name)}. To keep that name, write it in the same case.`,
  });
}

export function withNewColumns(frame: object, columns: WithColumns["columns"]): never {
  for (const [name] of columns) warnOfRespelling(frame, name);
  return derive(frame, { kind: "withColumns", columns });
}

/** The column keeps its own spelling, so that the row type stays true. */
export function withColumnMetadata(frame: object, given: string, metadata: Metadata): never {
  const { backend, output = [] } = stateOf(frame);
  const name = columnsNamed(output, given, backend.settings).at(0)?.name ?? given;
  return derive(frame, { kind: "withColumns", columns: [[name, reference(name)]], metadata });
}

export function columnEntries(columns: unknown): WithColumns["columns"] {
  if (!isPlainObject(columns)) {
    throw invalidArgument(
      `withColumns takes an object of columns, not ${describeJsValue(columns)}.`,
    );
  }
  return Object.entries(columns).map(([name, column]) => [
    name,
    requireColumn(column, "Each value of withColumns"),
  ]);
}

export function renameEntries(names: unknown): (readonly [from: string, to: string])[] {
  if (!isPlainObject(names)) {
    throw invalidArgument(
      `withColumnsRenamed takes an object of names, not ${describeJsValue(names)}.`,
    );
  }
  return Object.entries(names).map(([from, to]) => [from, checkedName(to)]);
}
