import { fileURLToPath, URL } from "node:url";
import { defineConfig } from "tsdown";
import { bundledLicences, LICENCES_FILE } from "./bundled-licences.js";
import { quickStart } from "./quick-start.js";

export default defineConfig({
  cwd: fileURLToPath(new URL("..", import.meta.url)),
  entry: {
    index: "src/index.ts",
    testing: "src/testing/index.ts",
    connect: "src/connect/index.ts",
    "typed-sql": "src/typed-sql.ts",
    cli: "src/cli/index.ts",
    internal: "src/internal.ts",
  },
  format: ["esm", "cjs"],
  platform: "neutral",
  target: "es2022",
  dts: true,
  deps: { neverBundle: [/^node:/] },
  // Development dependencies are bundled: @noble/hashes, whose own entry for Node loads node:crypto
  // at start-up, crc-32, whose CommonJS would slow start-up, and the Parquet libraries, which are ES
  // modules that require() could not load.
  plugins: [bundledLicences, quickStart],
  // hyparquet's entry for browsers is the one that imports no Node module.
  inputOptions: {
    resolve: { mainFields: ["module", "main"], conditionNames: ["browser", "import", "default"] },
  },
  banner: { js: `/*! The licences of bundled libraries are in ${LICENCES_FILE} */` },
  // A user's compiler can name a type only through an entry that it has loaded.
  footer: { dts: 'import "flintframe";\nimport "flintframe/internal";' },
  // Start-up is mostly parsing. Lines and the names of functions stay, for readable stack traces.
  minify: { mangle: { keepNames: true }, compress: false, codegen: { removeWhitespace: false } },
  outputOptions: { comments: { jsdoc: false } },
  checks: { pluginTimings: false },
});
