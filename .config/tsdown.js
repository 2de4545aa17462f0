import { fileURLToPath, URL } from "node:url";
import { defineConfig } from "tsdown";
import { bundledLicences, LICENCES_FILE } from "./bundled-licences.js";
import { quickStart } from "./quick-start.js";

const PUBLIC_ENTRIES = {
  index: "src/index.ts",
  testing: "src/testing/index.ts",
  connect: "src/connect/index.ts",
  "typed-sql": "src/typed-sql.ts",
  internal: "src/internal.ts",
};

export default defineConfig({
  cwd: fileURLToPath(new URL("..", import.meta.url)),
  entry: {
    ...PUBLIC_ENTRIES,
    cli: "src/cli/index.ts",
    // As entries these have fixed names, which the "browser" field of package.json needs.
    files: "src/io/datasources/files.ts",
    "no-files": "src/io/datasources/no-files.ts",
  },
  format: ["esm", "cjs"],
  platform: "neutral",
  target: "es2022",
  dts: { sourcemap: false, entry: Object.values(PUBLIC_ENTRIES) },
  sourcemap: true,
  deps: { neverBundle: [/^node:/] },
  // Development dependencies are bundled. Those are the Parquet libraries, which are ES modules that
  // neither require() on Node 20.3 nor Jest could load.
  plugins: [bundledLicences, quickStart],
  // hyparquet's entry for browsers is the one that imports no Node module.
  inputOptions: {
    resolve: { mainFields: ["module", "main"], conditionNames: ["browser", "import", "default"] },
  },
  banner: { js: `/*! The licences of bundled libraries are in ${LICENCES_FILE} */` },
  // A user's compiler can name a type only through an entry that it has loaded.
  footer: { dts: 'import "flintframe";\nimport "flintframe/internal";' },
  // Start-up is mostly parsing, so comments go. Names and lines stay, for readable stack traces.
  minify: { mangle: false, compress: false, codegen: { removeWhitespace: false } },
  outputOptions: { comments: { jsdoc: false } },
  checks: { pluginTimings: false },
});
