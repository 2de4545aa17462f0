import { checkTableSize } from "../../common/errors/limits.js";
import { LONG } from "../../data/schema/types.js";
import type { Int64 } from "../../data/values/datum.js";
import { exactSum } from "../../data/values/int64.js";
import { pack } from "../../data/vectors/pack.js";
import type { Table } from "../../data/vectors/vector.js";
import type { Range } from "../../plan/resolved-plan.js";
import type { Attribute } from "../../plan/resolved.js";

export function range({ start, step, length }: Range, columns: readonly Attribute[]): Table {
  checkTableSize(length, columns.length, 0, "range");
  if (columns.length === 0) return { length, vectors: [] };
  const ids = new Array<Int64>(length);
  for (let i = 0, id = start; i < length; i++, id = exactSum(id, step)) ids[i] = id;
  const vector = pack(LONG, ids);
  return { length, vectors: columns.map(() => vector) };
}
