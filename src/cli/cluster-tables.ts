// The tables of a cluster's catalog.

import { Session } from "../api/session.js";
import { SparkError } from "../common/errors/spark-error.js";
import type { WarningHandler } from "../common/errors/warning.js";
import type { ClusterBackend } from "../connect/cluster-backend.js";
import { schemaFromMessage, UnreadableType } from "../connect/encode/data-types.js";
import { connect } from "../connect/index.js";
import type { Message } from "../connect/protocol/messages.js";
import { parsePath } from "../plan/path.js";
import { nameSql } from "../sql/printer/quoting.js";
import { CommandError, type ClusterRequest } from "./arguments.js";
import {
  commentIn,
  type AtomicType,
  type FieldShape,
  type Shape,
  type TableShape,
  type Unreadable,
} from "./shapes.js";

type TypeMessage = Message<"DataType">;
type Path = readonly string[];

/** How many tables are asked for at once. */
const AT_ONCE = 8;

function leafShape(data_type: TypeMessage): Shape<Unreadable> {
  try {
    const [{ dataType }] = schemaFromMessage({ struct: { fields: [{ data_type }] } }).fields;
    return { kind: "atomic", type: dataType as AtomicType };
  } catch (error) {
    if (error instanceof UnreadableType) return { kind: "unreadable", name: error.typeName };
    throw error;
  }
}

function shapeOf(type: TypeMessage = {}): Shape<Unreadable> {
  const { array, map, struct, udt } = type;
  // A server does not take such a column's storage type for it, as `spark.table(name, schema)` would ask.
  if (udt) return { kind: "unreadable", name: "a user-defined type" };
  if (struct) return { kind: "struct", fields: fieldsOf(type) };
  if (array)
    return { kind: "array", element: shapeOf(array.element_type), hasNulls: !!array.contains_null };
  if (!map) return leafShape(type);
  const [key, value] = [map.key_type, map.value_type].map(shapeOf);
  return { kind: "map", key, value, hasNulls: !!map.value_contains_null };
}

function fieldsOf(type: TypeMessage | undefined): FieldShape<Unreadable>[] {
  return (type?.struct?.fields ?? []).map(
    ({ name = "", data_type, nullable = false, metadata }) => ({
      name,
      shape: shapeOf(data_type),
      nullable,
      comment: commentIn(metadata && JSON.parse(metadata)),
    }),
  );
}

const fullName = (path: Path): string => path.map(nameSql).join(".");

/** A catalog's names ignore letter case. */
const keyOf = (path: Path): string => fullName(path).toLowerCase();

async function tablesIn(spark: Session, database: Path): Promise<Path[]> {
  const rows = await spark.sql(`SHOW TABLES IN ${fullName(database)}`).collect();
  const paths = rows
    .filter((row) => !row.isTemporary)
    .map((row) => [...database, String(row.tableName)]);
  if (paths.length > 0) return paths;
  throw new CommandError(`The database ${fullName(database)} has no tables.`);
}

async function pathsOf(
  spark: Session,
  { tables, databases, excluded }: ClusterRequest,
): Promise<Path[]> {
  const unwanted = new Set(excluded.map((name) => keyOf(parsePath(name))));
  const isWanted = (path: Path): boolean =>
    !unwanted.has(keyOf(path)) && !unwanted.has(keyOf(path.slice(-1)));
  const paths: Path[] = tables.map((name) => parsePath(name));
  for (const name of databases)
    paths.push(...(await tablesIn(spark, parsePath(name))).filter(isWanted));
  return [...new Map(paths.map((path) => [keyOf(path), path])).values()];
}

async function tableAt(spark: Session, parts: Path): Promise<TableShape> {
  const name = fullName(parts);
  const backend = Session.backendOf(spark) as ClusterBackend;
  try {
    return { name, origin: "table", parts, fields: fieldsOf(await backend.describeTable(name)) };
  } catch (error) {
    if (!(error instanceof SparkError)) throw error;
    // Spark's message goes on with its plan.
    throw new CommandError(`The table ${name} cannot be read. ${error.message.split("\n")[0]}`);
  }
}

export async function clusterTables(
  request: ClusterRequest,
  onWarning: WarningHandler,
): Promise<TableShape[]> {
  if (request.url === undefined && !process.env.SPARK_REMOTE)
    throw new CommandError("Name the cluster, as in sc://localhost:15002, or set SPARK_REMOTE.");
  const spark = await connect(request.url, { keepClusterConfig: true, onWarning });
  try {
    const paths = await pathsOf(spark, request);
    const tables: TableShape[] = [];
    for (let start = 0; start < paths.length; start += AT_ONCE) {
      const some = paths.slice(start, start + AT_ONCE);
      tables.push(...(await Promise.all(some.map((path) => tableAt(spark, path)))));
    }
    return tables;
  } finally {
    await spark.stop();
  }
}
