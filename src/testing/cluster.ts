import type { DataFrame } from "../api/data-frame.js";
import { stateOf } from "../api/frame-state.js";
import { Session } from "../api/session.js";
import { invalidArgument } from "../common/errors/spark-error.js";
import type { Field } from "../data/schema/data-type.js";
import { plainType } from "../data/schema/plain-type.js";
import { checkRows } from "./assertions.js";
import { FRAME_DEFAULTS, withDefaults, type DataFrameEqualOptions } from "./options.js";
import { checkSchemas } from "./schemas.js";
import { rowsIn } from "./sides.js";

/** What `assertSameOnCluster` takes. It always compares the order and types of the columns. */
export type SameOnClusterOptions = Omit<
  DataFrameEqualOptions,
  "ignoreColumnOrder" | "ignoreColumnType"
>;

function inPlainTypes(fields: readonly Field[]): Field[] {
  return fields.map((field) => ({ ...field, dataType: plainType(field.dataType) }));
}

/**
 * Runs a local frame on a cluster too, and rejects if the schemas or the rows differ. The frame's
 * input rows are sent to the cluster. In the message, "actual" is the cluster's result and
 * "expected" is the local one.
 *
 * @example
 * const cluster = await connect("sc://localhost:15002");
 * const df = createDataFrame([{ price: 3.456 }]);
 * await assertSameOnCluster(df.select(round("price", 2)), cluster);
 * await cluster.stop();
 */
export async function assertSameOnCluster<Row>(
  frame: DataFrame<Row>,
  cluster: Session,
  options?: SameOnClusterOptions,
): Promise<void> {
  const chosen = withDefaults(options, FRAME_DEFAULTS);
  if (chosen.ignoreColumnOrder || chosen.ignoreColumnType)
    throw invalidArgument(
      "assertSameOnCluster always compares the order and types of the columns. " +
        "Remove the option that ignores them.",
    );
  const { backend: local, plan } = stateOf(frame);
  const remote = Session.backendOf(cluster);
  if (!local.isLocal || remote.isLocal) {
    throw invalidArgument(
      "assertSameOnCluster takes a frame of a local session, and then a session from connect().",
    );
  }
  const { schema } = frame;
  const expected = rowsIn(await local.execute(plan, {}));
  checkSchemas((await remote.reportedSchema(plan)).fields, inPlainTypes(schema.fields), chosen);
  const actual = rowsIn(await remote.execute(plan, {}));
  checkRows({ schema, zone: local.settings.zone, actual, expected }, chosen);
}
