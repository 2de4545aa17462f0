import { SparkError } from "../../common/errors/spark-error.js";
import type { Resolved } from "../../plan/resolved.js";
import type { AggregateRole, AggregateFunction, Role } from "../../plan/roles.js";
import { emitted, type CallParts } from "./calls.js";
import type { CallSite } from "./registry.js";

type Site = Pick<CallSite, "name" | "args">;

/** A call that an operator computes. Its own code is never reached. */
export function withRole(site: Site, role: Role, parts: CallParts): Resolved {
  const emit = (): never => {
    throw new SparkError(
      "UNSUPPORTED_EXPR_FOR_OPERATOR",
      `${site.name} cannot be used here. Compute it in an earlier step, and refer to that column.`,
    );
  };
  return emitted(site, { ...parts, role, emit });
}

export interface AggregateParts<State>
  extends CallParts, Pick<AggregateRole, "seesNulls" | "wholePartitionOnly"> {
  readonly aggregateFunction: AggregateFunction<State>;
}

/**
 * The call of an aggregate, nullable unless it says otherwise. `args` are what `add` is handed, so
 * leave constant options out of them and give all the arguments as `shownArgs`.
 */
export function aggregated<State>(site: Site, parts: AggregateParts<State>): Resolved {
  const { aggregateFunction, seesNulls, wholePartitionOnly, ...call } = parts;
  return withRole(
    site,
    { kind: "aggregate", aggregateFunction, seesNulls, wholePartitionOnly },
    { nullable: true, ...call },
  );
}
