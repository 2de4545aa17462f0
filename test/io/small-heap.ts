// Runs a program in a process with a small heap, where a full heap would end that process.

import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { afterAll, beforeAll } from "vitest";

const PRELUDE = `
  const F = require("./flintframe.cjs");
  const fs = require("node:fs");
  const spark = F.createSession({ onWarning() {} });
`;

/** `run` takes the body of an async function over `F`, `fs` and `spark`, and gives its result or error. */
export function smallHeap(megabytes = 256) {
  const folder = mkdtempSync(join(tmpdir(), "flintframe-heap-"));
  beforeAll(async () => {
    await build({
      entryPoints: [join(import.meta.dirname, "../../src/index.ts")],
      outfile: join(folder, "flintframe.cjs"),
      bundle: true,
      platform: "node",
      external: ["@hpcc-js/wasm-zstd"],
    });
  }, 120_000);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  async function run(body: string) {
    const program = `${PRELUDE}
      (async () => { ${body} })()
        .catch(({ condition, message }) => ({ condition, message }))
        .then((result) => console.log(JSON.stringify(result)));`;
    writeFileSync(join(folder, "main.cjs"), program);
    const args = [`--max-old-space-size=${megabytes}`, "main.cjs"];
    const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: folder });
    return JSON.parse(stdout);
  }

  return { folder, run };
}
