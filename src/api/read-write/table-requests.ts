// What `df.writeTo` and `df.mergeInto` hand to a backend, once their builders have checked it.

import type { MergeClause } from "../../plan/command.js";
import type { Expression } from "../../plan/expression.js";
import type { ActionOptions } from "../action-options.js";
import type { FormatOptions } from "../../io/datasources/requests.js";

export interface WriteToRequest extends ActionOptions {
  readonly kind: "writeTo";
  readonly table: string;
  readonly mode:
    "create" | "replace" | "createOrReplace" | "append" | "overwrite" | "overwritePartitions";
  /** For "overwrite". */
  readonly condition?: Expression;
  readonly format?: string;
  readonly options: FormatOptions;
  readonly properties: FormatOptions;
  readonly partitionBy: readonly Expression[];
}

export interface MergeRequest extends ActionOptions {
  readonly kind: "merge";
  readonly table: string;
  readonly condition: Expression;
  readonly clauses: readonly MergeClause[];
  readonly evolvesSchema: boolean;
}

export type TableRequest = WriteToRequest | MergeRequest;
