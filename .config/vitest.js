import { fileURLToPath, URL } from "node:url";
import { defineConfig } from "vitest/config";

const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

export default defineConfig({
  root: fromRoot(""),
  resolve: {
    alias: [
      { find: /^flintframe$/, replacement: fromRoot("src/index.ts") },
      { find: "flintframe/connect", replacement: fromRoot("src/connect/index.ts") },
      { find: "flintframe/typed-sql", replacement: fromRoot("src/typed-sql.ts") },
      { find: "flintframe/testing", replacement: fromRoot("src/testing/index.ts") },
    ],
  },
  test: {
    testTimeout: 120_000,
    isolate: false,
    projects: [
      {
        extends: true,
        test: {
          name: "generated",
          include: ["{test,docs}/**/*.test.ts"],
          setupFiles: ["test/codegen/always-compile.ts"],
        },
      },
      {
        extends: true,
        test: {
          // Node forbids eval here as a content security policy does, so the interpreter runs.
          name: "no-eval",
          include: ["test/{recorded,column,common,data,execution,sql/parser}/**/*.test.ts"],
          execArgv: ["--disallow-code-generation-from-strings"],
        },
      },
    ],
  },
});
