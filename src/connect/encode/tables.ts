// `writeTo`, `mergeInto` and a table's read options as Spark Connect's messages.

import type { FormatOptions } from "../../io/datasources/requests.js";
import type { MergeRequest, WriteToRequest } from "../../api/read-write/table-requests.js";
import type { MergeClause } from "../../plan/command.js";
import type { Enum, Message } from "../protocol/messages.js";
import type { PlanEncoder } from "./plans.js";
import { entriesOf, refuseLocalOptions } from "./requests.js";

export function tableMessage(name: string, options: FormatOptions): Message<"Relation"> {
  return { read: { named_table: { unparsed_identifier: name, options: entriesOf(options) } } };
}

const WRITE_MODES: Record<WriteToRequest["mode"], Enum<"WriteMode">> = {
  create: "MODE_CREATE",
  replace: "MODE_REPLACE",
  createOrReplace: "MODE_CREATE_OR_REPLACE",
  append: "MODE_APPEND",
  overwrite: "MODE_OVERWRITE",
  overwritePartitions: "MODE_OVERWRITE_PARTITIONS",
};

export function writeToMessage(
  input: Message<"Relation">,
  request: WriteToRequest,
  encoder: PlanEncoder,
): Message<"Command"> {
  refuseLocalOptions(request.options);
  return {
    write_operation_v2: {
      input,
      table_name: request.table,
      provider: request.format,
      partitioning_columns: request.partitionBy.map((column) => encoder.expression(column)),
      options: entriesOf(request.options),
      table_properties: entriesOf(request.properties),
      mode: WRITE_MODES[request.mode],
      overwrite_condition: request.condition && encoder.expression(request.condition),
    },
  };
}

function actionType({ when, action }: MergeClause): Enum<"ActionType"> {
  if (action === "delete") return "ACTION_TYPE_DELETE";
  const verb = when === "notMatched" ? "ACTION_TYPE_INSERT" : "ACTION_TYPE_UPDATE";
  return action === "all" ? `${verb}_STAR` : verb;
}

function actionMessage(clause: MergeClause, encoder: PlanEncoder): Message<"Expression"> {
  const { condition, action } = clause;
  const assignments = (typeof action === "string" ? [] : action).map(({ path, value }) => ({
    key: encoder.expression({ kind: "reference", path }),
    value: encoder.expression(value),
  }));
  return {
    merge_action: {
      action_type: actionType(clause),
      condition: condition && encoder.expression(condition),
      assignments,
    },
  };
}

export function mergeMessage(
  source: Message<"Relation">,
  request: MergeRequest,
  encoder: PlanEncoder,
): Message<"Command"> {
  const actions = (when: MergeClause["when"]): Message<"Expression">[] =>
    request.clauses
      .filter((clause) => clause.when === when)
      .map((clause) => actionMessage(clause, encoder));
  return {
    merge_into_table_command: {
      target_table_name: request.table,
      source_table_plan: source,
      merge_condition: encoder.expression(request.condition),
      match_actions: actions("matched"),
      not_matched_actions: actions("notMatched"),
      not_matched_by_source_actions: actions("notMatchedBySource"),
      with_schema_evolution: request.evolvesSchema,
    },
  };
}
