import { match, P } from "ts-pattern";
import type { CatalogCommand } from "../../plan/command.js";
import { alterTable } from "./alter-table.js";
import type { CommandContext, Outcome } from "./command-context.js";
import { createTable, createTableLike } from "./create-table.js";
import { createDatabase, dropDatabase, use } from "./databases.js";
import {
  describe,
  describeQuery,
  maintain,
  showColumns,
  showProperties,
  textResult,
} from "./describe.js";
import { drop, rename } from "./drop-and-rename.js";
import { insertInto, insertIntoEach } from "./insert.js";
import { showNames } from "./listing.js";
import { merge } from "./merge.js";
import { showPartitions, truncate } from "./partition-commands.js";
import { deleteFrom, update } from "./row-changes.js";
import { saveAsTable } from "./save-as-table.js";
import { createView } from "./views.js";

/** Works out the catalog after a command, and its result. The caller makes that catalog the session's. */
export function runCommand(command: CatalogCommand, context: CommandContext): Outcome {
  return match(command)
    .returnType<Outcome>()
    .with({ kind: "insert" }, (it) => insertInto(it, context))
    .with({ kind: "multiInsert" }, ({ inserts }) => insertIntoEach(inserts, context))
    .with({ kind: "saveAsTable" }, (it) => saveAsTable(it, context))
    .with({ kind: "update" }, (it) => update(it, context))
    .with({ kind: "delete" }, (it) => deleteFrom(it, context))
    .with({ kind: "merge" }, (it) => merge(it, context))
    .with({ kind: "truncate" }, (it) => truncate(it, context))
    .with({ kind: "createTable" }, (it) => createTable(it, context))
    .with({ kind: "createTableLike" }, (it) => createTableLike(it, context))
    .with({ kind: "alterTable" }, (it) => alterTable(it, context))
    .with({ kind: "createView" }, (it) => createView(it, context))
    .with({ kind: P.union("dropTable", "dropView") }, (it) => drop(it, context))
    .with({ kind: P.union("renameTable", "renameView") }, (it) => rename(it, context))
    .with({ kind: "createDatabase" }, (it) => createDatabase(it, context))
    .with({ kind: "dropDatabase" }, (it) => dropDatabase(it, context))
    .with({ kind: "use" }, (it) => use(it, context))
    .with({ kind: P.union("showDatabases", "showTables", "showViews") }, (it) =>
      showNames(it, context),
    )
    .with({ kind: "showPartitions" }, (it) => showPartitions(it, context))
    .with({ kind: "showColumns" }, ({ table }) => showColumns(table, context))
    .with({ kind: "showProperties" }, (it) => showProperties(it, context))
    .with({ kind: "showCurrentNamespace" }, () => ({
      result: textResult(["catalog", "namespace"], [context.state.current]),
    }))
    .with({ kind: "describe" }, (it) => describe(it, context))
    .with({ kind: "describeQuery" }, ({ query }) => describeQuery(query, context))
    .with({ kind: "maintain" }, (it) => maintain(it, context))
    .with({ kind: "clearCache" }, () => {
      context.cachedFrames.clear();
      return {};
    })
    .exhaustive();
}
