// The installed package, bundled for a browser and run in Chromium.

import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, inject, onTestFinished, test } from "vitest";
import { whileOpen } from "./chromium.js";
import { MAIN_EXAMPLE } from "./main-example.js";

const { project } = inject("packed");

writeFileSync(join(project, "main.mjs"), MAIN_EXAMPLE.code);
const { warnings, outputFiles } = await build({
  absWorkingDir: project,
  entryPoints: ["page.mjs"],
  platform: "browser",
  format: "esm",
  bundle: true,
  splitting: true,
  minify: true,
  outdir: "/",
  write: false,
});

/** Serves the page with these headers, and gives what it posts back. */
async function reportOfPage(headers: Record<string, string>) {
  const server = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const report = new Promise((resolve) => {
    server.on("request", async (request, response) => {
      if (request.method === "POST") resolve(await json(request));
      const script = outputFiles.find(({ path }) => path === request.url);
      const type = script ? "text/javascript" : "text/html";
      response.writeHead(200, { ...headers, "content-type": `${type}; charset=utf-8` });
      response.end(script?.text ?? '<!doctype html><script type="module" src="/page.js"></script>');
    });
  });
  return whileOpen(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`, report);
}

test("it bundles with no warning", () => {
  expect(warnings).toEqual([]);
});

test("the README's example bundles without the file formats, in under 320 kB gzipped", async () => {
  const { metafile, outputFiles: whole } = await build({
    absWorkingDir: project,
    entryPoints: ["main.mjs"],
    platform: "browser",
    format: "esm",
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
  });
  expect(Object.keys(metafile.inputs).join()).not.toMatch(/parquet|papaparse|wasm-zstd/);
  expect(gzipSync(whole[0].contents).length).toBeLessThan(320_000);
});

test.for([
  { name: "no policy", headers: {}, canEval: true },
  {
    name: "a policy that forbids eval",
    headers: { "content-security-policy": "default-src 'self'" },
    canEval: false,
  },
])("it runs in Chromium under $name", async ({ headers, canEval }) => {
  expect(await reportOfPage(headers as Record<string, string>)).toEqual({
    canEval,
    printed: MAIN_EXAMPLE.printed,
    rows: [{ odd: 1, total: 250_000, hash: "900150983cd24fb0d6963f7d28e17f72", hour: 1 }],
    fromArrow: [{ id: 1, tags: ["a"] }],
    files: "FLINTFRAME_UNSUPPORTED",
  });
});
