// What each version of Spark lacks of the messages that we send.
// test/connect/protocol.test.ts holds this list to Spark's own descriptors.

import { unsupported } from "../../common/errors/spark-error.js";
import type { SparkVersion } from "../../common/versions.js";

/** For a field that changes no answer. It is left out for a server that lacks it. */
const OPTIONAL = Symbol("optional");

/** The release that added a member, and what a user would call it. */
type Since = readonly [release: string, feature: string | typeof OPTIONAL];

export const SINCE = {
  "Service.Interrupt": ["3.5", "Interrupting a query"],
  "Service.ReattachExecute": ["3.5", "Resuming an interrupted result"],
  "Service.ReleaseExecute": ["3.5", "Releasing a result"],
  "ExecutePlanRequest.operation_id": ["3.5", "Naming an operation"],
  "ExecutePlanRequest.request_options": ["3.5", "Resuming an interrupted result"],
  "ExecutePlanRequest.tags": ["3.5", "Tagging a query"],
  "ListDatabases.pattern": ["3.5", "Listing databases by a pattern"],
  "ListTables.pattern": ["3.5", "Listing tables by a pattern"],
  "Literal.map": ["3.5", "A map as a metric"],
  "Literal.struct": ["3.5", "A struct as a metric"],
  "Relation.cached_remote_relation": ["3.5", "A checkpoint"],
  "Relation.cached_local_relation": ["3.5", "Sending over 4 MB of local rows"],
  "Sql.pos_args": ["3.5", "A ? parameter"],
  "SqlCommand.pos_args": ["3.5", "A ? parameter"],

  "Service.FetchErrorDetails": ["4.0", "Fetching an error's details"],
  "Service.ReleaseSession": ["4.0", "Releasing a session"],
  "AddArtifactsRequest.client_observed_server_side_session_id": ["4.0", OPTIONAL],
  "AnalyzePlanRequest.client_observed_server_side_session_id": ["4.0", OPTIONAL],
  "ConfigRequest.client_observed_server_side_session_id": ["4.0", OPTIONAL],
  "ExecutePlanRequest.client_observed_server_side_session_id": ["4.0", OPTIONAL],
  "InterruptRequest.client_observed_server_side_session_id": ["4.0", OPTIONAL],
  "ReattachExecuteRequest.client_observed_server_side_session_id": ["4.0", OPTIONAL],
  "ReleaseExecuteRequest.client_observed_server_side_session_id": ["4.0", OPTIONAL],
  "Aggregate.grouping_sets": ["4.0", "Grouping sets outside SQL text"],
  "GroupType.GROUP_TYPE_GROUPING_SETS": ["4.0", "Grouping sets outside SQL text"],
  "Cast.eval_mode": ["4.0", "This try_cast"],
  "Command.merge_into_table_command": ["4.0", "mergeInto, rather than MERGE in SQL,"],
  "Expression.merge_action": ["4.0", "mergeInto, rather than MERGE in SQL,"],
  "Command.checkpoint_command": ["4.0", "A checkpoint"],
  "Command.remove_cached_remote_relation_command": ["4.0", "A checkpoint"],
  "DataType.variant": ["4.0", "The type VARIANT"],
  "Expression.common": ["4.0", OPTIONAL],
  "Expression.named_argument_expression": ["4.0", "A named argument outside SQL text"],
  "Expression.subquery_expression": ["4.0", "A frame as a subquery"],
  "Relation.unresolved_table_valued_function": ["4.0", "A table function outside SQL text"],
  "Relation.with_relations": ["4.0", "A frame as a subquery"],
  "Sql.named_arguments": ["4.0", "An expression as a parameter"],
  "Sql.pos_arguments": ["4.0", "An expression as a parameter"],
  "SqlCommand.input": ["4.0", "A command that refers to frames"],
  "UnresolvedStar.plan_id": ["4.0", 'This use of df.col("*")'],
  "WithColumnsRenamed.renames": ["4.0", "A list of renames"],

  "DataType.geography": ["4.1", "The type GEOGRAPHY"],
  "DataType.geometry": ["4.1", "The type GEOMETRY"],
  "DataType.time": ["4.1", "The type TIME"],
  "Relation.chunked_cached_local_relation": ["4.1", "Uploading rows in chunks"],
  "RequestOption.result_chunking_options": ["4.1", "A result in chunks"],
  "Subquery.in_subquery_values": ["4.1", "isin with a frame"],
  "SubqueryType.SUBQUERY_TYPE_IN": ["4.1", "isin with a frame"],

  "DataType.timestamp_ltz_nanos": ["4.3", "A timestamp in nanoseconds"],
  "DataType.timestamp_ntz_nanos": ["4.3", "A timestamp in nanoseconds"],
} as const satisfies Record<string, Since>;

/** A field, a value of an enum, or a method that some server lacks. */
export type NewerMember = keyof typeof SINCE;

const ADDITIONS: ReadonlyMap<string, Since> = new Map(Object.entries(SINCE));

const OLDEST_TESTED = "3.5";

function rankOf(version: string): number | undefined {
  const [, major, minor] = /^(\d+)\.(\d+)/.exec(version) ?? [];
  return major === undefined ? undefined : Number(major) * 1000 + Number(minor);
}

export class ServerVersion {
  readonly #rank: number;

  /** `text` is as the server gives it. Where that has no number, the oldest tested protocol is spoken. */
  constructor(readonly text: string) {
    this.#rank = rankOf(text) ?? (rankOf(OLDEST_TESTED) as number);
  }

  get isUntested(): boolean {
    return rankOf(this.text) === undefined || !this.isAtLeast(OLDEST_TESTED);
  }

  /** The version whose rules the local analyzer should follow. */
  get nearestKnown(): SparkVersion {
    if (this.isAtLeast("4.1")) return "4.3";
    return this.isAtLeast("4.0") ? "4.0" : "3.5";
  }

  isAtLeast(release: string): boolean {
    return this.#rank >= (rankOf(release) as number);
  }

  has(member: NewerMember): boolean {
    return this.isAtLeast(SINCE[member][0]);
  }

  /** Whether to send a member. One that the server lacks is refused, unless it is optional. */
  admits(member: string): boolean {
    const since = ADDITIONS.get(member);
    if (!since || this.isAtLeast(since[0])) return true;
    const [release, feature] = since;
    if (feature === OPTIONAL) return false;
    throw unsupported(`${feature} on Spark ${this.text}`, `It needs Spark ${release} or later.`);
  }
}

export const OLDEST_VERSION = new ServerVersion("3.4");
export const NEWEST_VERSION = new ServerVersion("4.3");
