// What a local session makes of the reader's and the writers' requests for tables.

import { quoted } from "../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../common/errors/spark-error.js";
import { isPlainFiles } from "../../execution/commands/formats.js";
import type { CatalogCommand, Overwrite } from "../../plan/command.js";
import type { Plan } from "../../plan/plan.js";
import { namedTable, parseQualifiedName } from "../../sql/parser/table-names.js";
import type { Backend } from "../backend.js";
import { optionsIgnored, reportInsertOptions } from "../read-write/ignored-options.js";
import { withOptions } from "../read-write/io-arguments.js";
import type { FormatOptions, WriteRequest, WriteTarget } from "../../io/datasources/requests.js";
import type { LocalCatalog } from "./local-catalog.js";
import type { TableRequest, WriteToRequest } from "../read-write/table-requests.js";

type LocalSession = Backend & { readonly catalog: LocalCatalog };

const TIME_TRAVEL = /^(versionAsOf|timestampAsOf)$/i;

/** A table in memory has no files and no history, so no option of a read can be followed. */
export function tablePlan(
  text: string,
  options: FormatOptions,
  { catalog, warn }: LocalSession,
): Plan {
  const name = catalog.nameOf(text);
  const keys = Object.keys(options);
  const kind = keys.length > 0 && catalog.kindOf(name);
  if (!kind) return namedTable(name);
  const travel = keys.find((key) => TIME_TRAVEL.test(key));
  if (travel && isPlainFiles({ format: kind })) {
    const reason = `${quoted(text)} keeps no earlier versions, so it cannot be read with the option ${travel}.`;
    throw new SparkError("UNSUPPORTED_FEATURE.TIME_TRAVEL", reason);
  }
  if (kind !== "view") {
    throw unsupported(
      `In a local session, reading a table with the option ${quoted(travel ?? keys[0])}`,
      "A local table has only its current rows. Leave the option out, or run on a cluster.",
    );
  }
  warn(optionsIgnored(options, "a read from a view"));
  return namedTable(name);
}

export function writeCommand(
  query: Plan,
  target: Extract<WriteTarget, { table: string }>,
  request: WriteRequest,
  session: LocalSession,
): CatalogCommand {
  const { mode, format, partitionBy, options } = request;
  const table = parseQualifiedName(target.table);
  if (target.kind === "saveAsTable")
    return { kind: "saveAsTable", table, query, mode, format, partitionBy, options };
  if (partitionBy.length > 0) {
    const reason = "insertInto keeps the table's own partition columns. Leave partitionBy out.";
    throw new SparkError("PARTITION_BY_NOT_ALLOWED_WITH_INSERT_INTO", reason);
  }
  const kind = session.catalog.kindOf(table) ?? "view";
  const takesOptions = kind === "view" || !isPlainFiles({ format: kind });
  if (!takesOptions) reportInsertOptions(request, session);
  return {
    kind: "insert",
    table,
    query,
    matching: "position",
    partition: [],
    overwrite: mode === "overwrite" ? "asConfigured" : undefined,
    options: takesOptions ? options : {},
    writer: "insertInto",
  };
}

function overwriteOf({ mode, condition }: WriteToRequest): Overwrite | undefined {
  if (condition) return { where: condition };
  return mode === "overwritePartitions" ? "partitions" : undefined;
}

export function tableCommand(query: Plan, request: TableRequest): CatalogCommand {
  const table = parseQualifiedName(request.table);
  if (request.kind === "merge") {
    const { condition, clauses, evolvesSchema } = request;
    return { kind: "merge", table, source: query, condition, clauses, evolvesSchema };
  }
  const { mode, format, partitionBy, options, properties } = request;
  if (mode === "create" || mode === "replace" || mode === "createOrReplace") {
    const spec = { format, partitionBy, options, properties };
    return { kind: "createTable", table, mode, columns: [], query, spec };
  }
  const overwrite = overwriteOf(request);
  return {
    kind: "insert",
    table,
    query,
    matching: "name",
    partition: [],
    overwrite,
    options,
    writer: "writeTo",
  };
}

/** A read or write of files takes its format from the config, where it names none. */
export function withDefaultFormat<Request extends { readonly format?: string }>(
  request: Request,
  session: Backend,
): Request {
  return { ...request, format: request.format ?? session.getConfig("spark.sql.sources.default") };
}

/** A write of files takes its partitionOverwriteMode from the config, where it has none of its own. */
export function withOverwriteMode(request: WriteRequest, session: Backend): WriteRequest {
  const partitionOverwriteMode = session
    .getConfig("spark.sql.sources.partitionOverwriteMode")
    ?.trim();
  return {
    ...request,
    options: withOptions(withOptions({}, { partitionOverwriteMode }), request.options),
  };
}
