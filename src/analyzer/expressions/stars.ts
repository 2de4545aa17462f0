import { evaluate } from "../../codegen/emitter.js";
import { sameName } from "../../common/config.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { sqlText } from "../../data/schema/type-text.js";
import { STRING } from "../../data/schema/types.js";
import { structField } from "../../functions/collections/extraction.js";
import { invoke } from "../../functions/kit/arguments.js";
import { named } from "../../functions/kit/calls.js";
import type { Star } from "../../plan/expression.js";
import { ownNameOf, resolvedLiteral, type Resolved } from "../../plan/resolved.js";
import { isFrameTwice } from "../frame-columns.js";
import { ambiguousFrameColumn } from "../lineage.js";
import {
  carriedOver,
  findReference,
  hiddenColumns,
  isQualifiedBy,
  lostColumn,
  unresolvedColumn,
  type Scope,
} from "../scope.js";

function allColumns(scope: Scope, { path, frame }: Star): readonly Resolved[] {
  if (path.length === 0 && frame) {
    const resolved = scope.context.resolvePlan(frame);
    if (resolved.output.length > 0 && isFrameTwice(scope.inputs, resolved))
      scope.context.settings.refuse(ambiguousFrameColumn(resolved.output[0]));
    return resolved.output.map((column) => {
      const current = carriedOver(scope, frame, column);
      if (!current) throw lostColumn(column.name, scope);
      return current;
    });
  }
  if (path.length === 0) return scope.columns;
  const ofTable = [...hiddenColumns(scope), ...scope.columns].filter((column) =>
    isQualifiedBy(column, path, scope.context),
  );
  if (ofTable.length > 0) return ofTable;
  const target = findReference(scope, { kind: "reference", path, frame });
  if (target?.type.kind === "struct")
    return target.type.fields.map((_, i) => structField(target, i));
  const outside = !target && path.length === 1 && scope.context.outer?.columnsOf(path[0]);
  if (outside && outside.length > 0) return outside;
  const found = target ? `it is ${sqlText(target.type)}` : "there is none of that name";
  const reason = `${quoted(`${path.join(".")}.*`)} needs a table or a struct, but ${found}.`;
  throw new SparkError("CANNOT_RESOLVE_STAR_EXPAND", reason);
}

type Path = readonly string[];

function checkApart(scope: Scope, paths: readonly Path[]): void {
  const leadsTo = (short: Path, long: Path): boolean =>
    short.every((name, i) => i < long.length && sameName(name, long[i], scope.context.settings));
  const overlapping = paths.find((path, i) =>
    paths.some((other, j) => i !== j && leadsTo(other, path)),
  );
  if (!overlapping) return;
  throw new SparkError(
    "EXCEPT_OVERLAPPING_COLUMNS",
    `EXCEPT leaves out ${quoted(overlapping.join("."))} twice.`,
  );
}

/** The values without those that a path names, and with the fields that a longer path names dropped. */
function without(scope: Scope, values: readonly Resolved[], paths: readonly Path[]): Resolved[] {
  const { context } = scope;
  const nameOf = (value: Resolved): string => ownNameOf(value) ?? "";
  const within = (value: Resolved): Path[] =>
    paths
      .filter(([first]) => sameName(first, nameOf(value), context.settings))
      .map((path) => path.slice(1));
  const missing = paths.find(
    ([first]) => !values.some((value) => sameName(first, nameOf(value), context.settings)),
  );
  if (missing) throw unresolvedColumn(missing.join("."), scope.columns);
  return values.flatMap((value) => {
    const inner = within(value);
    if (inner.length === 0) return [value];
    if (inner.some((path) => path.length === 0)) return [];
    if (value.type.kind !== "struct") {
      const reason = `EXCEPT needs a struct to leave out a field, but ${quoted(nameOf(value))} is ${sqlText(value.type)}.`;
      throw new SparkError("INVALID_EXTRACT_BASE_FIELD_TYPE", reason);
    }
    const fields = without(
      scope,
      value.type.fields.map((_, i) => structField(value, i)),
      inner,
    );
    const parts = fields.flatMap((field) => [resolvedLiteral(STRING, nameOf(field)), field]);
    return [named(invoke(context, "named_struct", ...parts), nameOf(value), ([text]) => text)];
  });
}

function matching({ context }: Scope, values: readonly Resolved[], pattern: string): Resolved[] {
  const flags = context.settings.caseSensitive ? "" : "i";
  const whole = resolvedLiteral(STRING, `\\A(?${flags}:${pattern})\\z`);
  return values.filter((value) => {
    const name = resolvedLiteral(STRING, ownNameOf(value) ?? "");
    return evaluate(invoke(context, "rlike", name, whole)) === true;
  });
}

export function expandStar(scope: Scope, star: Star): readonly Resolved[] {
  const values = allColumns(scope, star);
  if (star.pattern !== undefined) return matching(scope, values, star.pattern);
  if (!star.except) return values;
  const isTable = (name: string): boolean =>
    values.some(
      (value) =>
        value.kind === "attribute" && sameName(value.qualifier ?? "", name, scope.context.settings),
    );
  // A qualified path picks one table's column, which another table may have too.
  const qualified = star.except.filter((path) => path.length === 2 && isTable(path[0]));
  const picked = qualified.map((path) => findReference(scope, { kind: "reference", path }));
  const paths = star.except
    .filter((path) => !qualified.includes(path))
    .map((path) => (path.length > 2 && isTable(path[0]) ? path.slice(1) : path));
  checkApart(scope, [...paths, ...qualified]);
  const unknown = picked.indexOf(undefined);
  if (unknown >= 0) throw unresolvedColumn(qualified[unknown].join("."), scope.columns);
  const pickedIds = new Set(picked.flatMap((one) => (one?.kind === "attribute" ? [one.id] : [])));
  const others = values.filter((value) => value.kind !== "attribute" || !pickedIds.has(value.id));
  return without(scope, others, paths);
}
