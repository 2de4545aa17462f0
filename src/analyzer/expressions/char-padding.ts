// Spark compares a CHAR column with a constant, or with another such column, at one length.

import { evaluate } from "../../codegen/emitter.js";
import { charLength } from "../../data/schema/char-varchar.js";
import { STRING } from "../../data/schema/types.js";
import { codePointLength } from "../../data/values/text.js";
import { strict } from "../../functions/kit/calls.js";
import { isFoldable, type Resolved } from "../../plan/resolved.js";

const COMPARISONS = new Set(["=", "==", "<=>", "!=", "<>", "<", "<=", ">", ">=", "in"]);

function columnLength(value: Resolved): number | undefined {
  const column = value.kind === "call" ? value.outerReference?.column : value;
  return column?.kind === "attribute" ? charLength(column.metadata) : undefined;
}

function constantLength(value: Resolved): number {
  return codePointLength((evaluate(value) as string | null) ?? "");
}

function padded(value: Resolved, spaces: number): Resolved {
  if (spaces === 0) return value;
  const padding = " ".repeat(spaces);
  return strict(
    { name: "pad", args: [value] },
    {
      type: STRING,
      detail: padding,
      text: ([text]) => text,
      run: (text: string) => text + padding,
    },
  );
}

/** The arguments of a call, with spaces added where it compares a CHAR column. */
export function withCharPadding(name: string, args: readonly Resolved[]): readonly Resolved[] {
  if (!COMPARISONS.has(name) || args.every((arg) => columnLength(arg) === undefined)) return args;
  if (args.some(({ type }) => type.kind !== "string")) return args;
  const columns = args.map(columnLength);
  const others = args.filter((_, i) => columns[i] === undefined);
  const isOneColumn =
    others.length === args.length - 1 && (name !== "in" || columns[0] !== undefined);
  if (others.length > 0 && !(isOneColumn && others.every(isFoldable))) return args;
  const lengths = args.map((arg, i) => columns[i] ?? constantLength(arg));
  const longest = lengths.reduce((most, length) => Math.max(most, length));
  return args.map((arg, i) => padded(arg, longest - lengths[i]));
}
