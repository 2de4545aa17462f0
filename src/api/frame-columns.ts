import type {
  AfterStep,
  BoundTo,
  CheckedAll,
  CheckedColumns,
  CheckedDrops,
  CheckedName,
  CheckedNewName,
  CheckedOneColumn,
  CheckedPath,
  CheckedRename,
  CheckedRenames,
  CheckedSchema,
  CheckedStep,
  ColumnOrName,
  Dropped,
  LastName,
  Listed,
  NamedRow,
  Renamed,
  RenamedAll,
  Schema,
  SchemaRow,
  SelectedRow,
  Settled,
  Typed,
  TypeOf,
  WithColumn,
  WithColumns,
} from "../../types/index.js";
import { columnOf, type Column } from "../column/column.js";
import {
  checkedString,
  columnNamed,
  listed,
  requireColumn,
  selectable,
} from "../column/operands.js";
import { describeJsValue } from "../common/errors/phrases.js";
import { invalidArgument } from "../common/errors/spark-error.js";
import { isPlainObject } from "../data/from-js/js-kind.js";
import { schemaFrom } from "../sql/parser/data-types.js";
import { parseExpression } from "../sql/parser/parse.js";
import type { DataFrame } from "./data-frame.js";
import { FrameActions } from "./frame-actions.js";
import { checkedName, derive, stateOf, type HasRows } from "./frame-state.js";

/** The methods of a DataFrame that choose, compute and name its columns. */
export abstract class FrameColumns<Row> extends FrameActions<Row> {
  /** This frame's column. Its type is known at once, and is checked again wherever it is used. */
  col<R, const Path extends string>(
    this: HasRows<R>,
    name: CheckedPath<Path, R>,
  ): Column<BoundTo<Path, R>, LastName<Path>> {
    const column = { ...columnNamed(checkedName(name)), frame: stateOf(this).plan };
    // Selecting the column makes this call the one that fails on a wrong name.
    derive(this, { kind: "select", columns: [column] });
    return columnOf(column);
  }

  /** These columns: names, nested paths such as "a.b", "*", and Columns. */
  select<R, const Columns extends readonly (ColumnOrName | readonly ColumnOrName[])[]>(
    this: HasRows<R>,
    ...columns: CheckedAll<Columns, R>
  ): DataFrame<SelectedRow<Extract<Listed<Columns>, readonly unknown[]>, R>> {
    return derive(this, { kind: "select", columns: listed(columns).map(selectable) });
  }

  /** `select` with SQL text. The result's values are `unknown` until `to` gives it a schema. */
  selectExpr(...expressions: readonly string[]): DataFrame {
    const columns = listed(expressions).map((text) =>
      parseExpression(checkedString(text, "SQL text")),
    );
    return derive(this, { kind: "select", columns });
  }

  /** Adds a column at the end, or replaces the one of that name. */
  withColumn<R, const Name extends string, C extends Typed>(
    this: HasRows<R>,
    name: CheckedNewName<Name, R>,
    column: CheckedOneColumn<C, R>,
  ): DataFrame<WithColumn<R, Name, Settled<TypeOf<C>, R>>> {
    const value = requireColumn(column, "The value of withColumn");
    return derive(this, { kind: "withColumns", columns: [[checkedName(name), value]] });
  }

  /** `withColumn` for each entry. All of them read the columns as they were before. */
  withColumns<R, Columns extends Record<string, Typed>>(
    this: HasRows<R>,
    columns: CheckedColumns<Columns, R>,
  ): DataFrame<WithColumns<R, Columns>> {
    if (!isPlainObject(columns)) {
      throw invalidArgument(
        `withColumns takes an object of columns, not ${describeJsValue(columns)}.`,
      );
    }
    const entries = Object.entries(columns).map(
      ([name, column]) => [name, requireColumn(column, "Each value of withColumns")] as const,
    );
    return derive(this, { kind: "withColumns", columns: entries });
  }

  /** Gives a column another name, in the same place. */
  withColumnRenamed<R, const From extends string, const To extends string>(
    this: HasRows<R>,
    from: CheckedName<From, R>,
    to: CheckedRename<From, To, R>,
  ): DataFrame<Renamed<R, From, To>> {
    return derive(this, { kind: "rename", renames: [[checkedName(from), checkedName(to)]] });
  }

  /** Renames columns, from each key of the object to its value. */
  withColumnsRenamed<R, const Names extends Readonly<Record<string, string>>>(
    this: HasRows<R>,
    names: CheckedRenames<Names, R>,
  ): DataFrame<RenamedAll<R, Names>> {
    if (!isPlainObject(names)) {
      throw invalidArgument(
        `withColumnsRenamed takes an object of names, not ${describeJsValue(names)}.`,
      );
    }
    const renames = Object.entries(names).map(([from, to]) => [from, checkedName(to)] as const);
    return derive(this, { kind: "rename", renames });
  }

  /** The frame without these columns. */
  drop<R, const Columns extends readonly ColumnOrName[]>(
    this: HasRows<R>,
    ...columns: CheckedDrops<Columns, R>
  ): DataFrame<Dropped<R, Columns>> {
    const dropped = listed(columns).map((one) =>
      typeof one === "string" ? one : requireColumn(one, "What drop is given"),
    );
    return derive(this, { kind: "drop", columns: dropped });
  }

  /** Names every column, by position. A row type has no order, so the values become `unknown`. */
  toDF<const Names extends readonly string[]>(
    ...names: Names
  ): Names extends readonly [] ? this : DataFrame<NamedRow<Names>> {
    const given = names.length === 0 ? this.columns : listed(names).map(checkedName);
    return derive(this, { kind: "toDF", names: given });
  }

  /** Checks the frame against a schema and gives it that row type. Columns are matched by name. */
  to<const S extends Schema>(schema: CheckedSchema<S>): DataFrame<SchemaRow<S>> {
    return derive(this, { kind: "toSchema", schema: schemaFrom(schema) });
  }

  /** Applies a reusable step. See `OtherColumns` for steps that keep the columns they do not name. */
  transform<R, Out, Args extends unknown[], In = R>(
    this: HasRows<R>,
    step: CheckedStep<(frame: DataFrame<In>, ...args: Args) => HasRows<Out>, R, In>,
    ...args: Args
  ): DataFrame<AfterStep<R, In, Out>> {
    if (typeof step !== "function") {
      throw invalidArgument(`transform takes a function of a frame, not ${describeJsValue(step)}.`);
    }
    const result: unknown = Reflect.apply(step, undefined, [this, ...args]);
    // This throws where the step gave no frame.
    stateOf(result);
    return result as never;
  }
}
