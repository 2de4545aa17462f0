import type {
  Aliased,
  CheckedOn,
  CheckedUnion,
  CheckedUnionByName,
  Joined,
  JoinOn,
  JoinType,
  Subtracted,
  United,
  UnitedByName,
} from "../../types/index.js";
import { checkColumnOrder } from "../analyzer/column-order.js";
import { checkedString, listed, requireColumn } from "../column/operands.js";
import { quoted } from "../common/errors/phrases.js";
import { invalidArgument, SparkError } from "../common/errors/spark-error.js";
import { callOf } from "../plan/expression.js";
import type { Join, SetOperation } from "../plan/plan.js";
import type { DataFrame } from "./data-frame.js";
import { FrameRows } from "./frame-rows.js";
import { combine, derive, stateOf, type HasRows } from "./frame-state.js";

const JOIN_TYPES = new Map<string, Join["type"]>(
  Object.entries({
    inner: "inner",
    cross: "cross",
    outer: "full",
    full: "full",
    fullouter: "full",
    left: "left",
    leftouter: "left",
    right: "right",
    rightouter: "right",
    semi: "semi",
    leftsemi: "semi",
    anti: "anti",
    leftanti: "anti",
  } as const),
);

function joinType(how: unknown): Join["type"] {
  const name = checkedString(how, "A join's type");
  const type = JOIN_TYPES.get(name.toLowerCase().replaceAll("_", ""));
  if (type) return type;
  const reason = `${quoted(name)} is no type of join. Use inner, left, right, full, cross, semi or anti.`;
  throw new SparkError("UNSUPPORTED_JOIN_TYPE", reason);
}

function joinOn(on: unknown): Pick<Join, "using" | "condition"> {
  const parts = on === undefined || on === null ? [] : listed([on]);
  if (parts.length === 0) return {};
  if (parts.every((part) => typeof part === "string")) return { using: [...parts] };
  const conditions = parts.map((part) => requireColumn(part, "A join's condition"));
  return { condition: conditions.reduce((all, condition) => callOf("and", [all, condition])) };
}

function byPosition(
  frame: unknown,
  other: unknown,
  operator: SetOperation["operator"],
  all: boolean,
): never {
  const [left, right] = [frame, other].map((side) => stateOf(side).output);
  // A cluster's session checks later, where it has yet to learn the columns.
  if (left && right) checkColumnOrder(left, right, operator);
  return combine(frame, other, { kind: "setOperation", operator, all });
}

type Other<R, O> = CheckedUnion<HasRows<O>, R, O>;

/** The methods of a DataFrame that combine it with another. */
export abstract class FramePairs<Row> extends FrameRows<Row> {
  /** Names the frame, so that `col("name.column")` finds its columns after a join. */
  alias<R, const Name extends string>(this: HasRows<R>, name: Name): DataFrame<Aliased<R, Name>> {
    return derive(this, { kind: "tableAlias", name: checkedString(name, "An alias") });
  }

  /** Joins on equal columns, which then appear once, or on a condition. An outer join adds nulls. */
  join<R, O, const On extends JoinOn | undefined = undefined, How extends JoinType = "inner">(
    this: HasRows<R>,
    other: HasRows<O>,
    on?: CheckedOn<On, R, O>,
    how?: How,
  ): DataFrame<Joined<R, O, On, How>> {
    return combine(this, other, { kind: "join", type: joinType(how ?? "inner"), ...joinOn(on) });
  }

  /** Every pair of a row from here and a row from there. */
  crossJoin<R, O>(
    this: HasRows<R>,
    other: HasRows<O>,
  ): DataFrame<Joined<R, O, undefined, "cross">> {
    return combine(this, other, { kind: "join", type: "cross" });
  }

  /** The rows of both frames, duplicates too. Columns pair by position. */
  union<R, O>(this: HasRows<R>, other: Other<R, O>): DataFrame<United<R, O>> {
    return byPosition(this, other, "union", true);
  }

  /** As `union`, but columns pair by name. With `true`, a column that one side lacks is null there. */
  unionByName<R, O, Fills extends boolean = false>(
    this: HasRows<R>,
    other: CheckedUnionByName<HasRows<O>, R, O, Fills>,
    allowMissingColumns?: Fills,
  ): DataFrame<UnitedByName<R, O>> {
    if (typeof (allowMissingColumns ?? false) !== "boolean") {
      throw invalidArgument(
        "unionByName takes true or false after the frame, as in unionByName(other, true).",
      );
    }
    const byName = allowMissingColumns ? "fillMissing" : "refuseMissing";
    return combine(this, other, { kind: "setOperation", operator: "union", all: true, byName });
  }

  /** The rows in both frames, each once. */
  intersect<R, O>(this: HasRows<R>, other: Other<R, O>): DataFrame<Subtracted<R, O>> {
    return byPosition(this, other, "intersect", false);
  }

  /** The rows in both frames, as often as both have them. */
  intersectAll<R, O>(this: HasRows<R>, other: Other<R, O>): DataFrame<Subtracted<R, O>> {
    return byPosition(this, other, "intersect", true);
  }

  /** The rows that the other frame lacks, each once. */
  except<R, O>(this: HasRows<R>, other: Other<R, O>): DataFrame<Subtracted<R, O>> {
    return byPosition(this, other, "except", false);
  }

  /** The rows that are left when each row of the other frame cancels one here. */
  exceptAll<R, O>(this: HasRows<R>, other: Other<R, O>): DataFrame<Subtracted<R, O>> {
    return byPosition(this, other, "except", true);
  }

  /** The same as `alias`. */
  declare readonly as: FramePairs<unknown>["alias"];
  /** The same as `union`. */
  declare readonly unionAll: FramePairs<unknown>["union"];
  /** The same as `except`. */
  declare readonly subtract: FramePairs<unknown>["except"];

  static {
    const { alias, union, except } = this.prototype;
    Object.assign(this.prototype, { as: alias, unionAll: union, subtract: except });
  }
}
