import process from "node:process";
import { defineConfig } from "vitest/config";
import { NEWEST, OLDER } from "../test/spark/installing.js";
import local from "./vitest.js";

const ALL = "test/spark/**/*.spark.ts";
const CLIENT = "test/spark/{cli,connect-{cluster,frames,session,writes}}.spark.ts";

/** A project's name is the version of Spark that is started for it. */
function against(name, files) {
  return {
    root: local.root,
    resolve: local.resolve,
    test: {
      name,
      include: [files],
      globalSetup: "test/spark/server.js",
      setupFiles: "test/spark/use-server.ts",
      testTimeout: 600_000,
      hookTimeout: 120_000,
      // The server needs the cores more than the tests do.
      fileParallelism: false,
    },
  };
}

const older = process.env.SPARK_REMOTE ? [] : OLDER.map((version) => against(version, CLIENT));

export default defineConfig({
  root: local.root,
  test: { projects: [against(NEWEST, ALL), ...older] },
});
