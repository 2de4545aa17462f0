// The arguments of `join`.

import { checkedString, columnOrLiteral, listed, requireColumn } from "../../column/operands.js";
import { quoted } from "../../common/errors/phrases.js";
import { SparkError } from "../../common/errors/spark-error.js";
import { callOf } from "../../plan/expression.js";
import { partsOfPlan } from "../../plan/map-parts.js";
import type { Join, Plan } from "../../plan/plan.js";
import { combine, derive, stateOf } from "../frame-state.js";
import { callScoped, ownColumns } from "./scoped-form.js";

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
  const reason = `${quoted(name)} is not a join type. Use inner, left, right, full, cross, semi or anti.`;
  throw new SparkError("UNSUPPORTED_JOIN_TYPE", reason);
}

function joinOn(on: unknown): Pick<Join, "using" | "condition"> {
  const parts = on === undefined || on === null ? [] : listed([on]);
  if (parts.length === 0) return {};
  if (parts.every((part) => typeof part === "string")) return { using: [...parts] };
  const conditions = parts.map((part) => requireColumn(part, "A join's condition"));
  return { condition: conditions.reduce((all, condition) => callOf("and", [all, condition])) };
}

function isMadeFrom(frame: object, source: object): boolean {
  const found = new Set<Plan>([stateOf(frame).plan]);
  for (const plan of found) for (const input of partsOfPlan(plan).plans) found.add(input);
  return found.has(stateOf(source).plan);
}

/** A column of a frame that both sides hold is ambiguous. That of a step on top of it is not. */
function toldApart(side: object, other: object): object {
  if (!isMadeFrom(other, side)) return side;
  return derive(side, { kind: "filter", condition: columnOrLiteral(true) });
}

export function joined(frame: object, other: object, on: unknown, how: unknown): never {
  const type = joinType(how ?? "inner");
  if (typeof on !== "function") return combine(frame, other, { kind: "join", type, ...joinOn(on) });
  const [left, right] = [toldApart(frame, other), toldApart(other, frame)];
  const condition = callScoped(left, () => on(ownColumns(left), ownColumns(right)));
  // A callback that forgot to return would otherwise give a cross join.
  if (typeof condition !== "string" && !Array.isArray(condition)) {
    requireColumn(condition, "The result of a join's callback");
  }
  return combine(left, right, { kind: "join", type, ...joinOn(condition) });
}
