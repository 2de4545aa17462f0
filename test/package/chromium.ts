import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";

function findChromium(): string {
  const { CHROMIUM } = process.env;
  const names = CHROMIUM ? [CHROMIUM] : ["chromium", "chromium-browser", "google-chrome"];
  const found = names.find((name) => spawnSync(name, ["--version"]).status === 0);
  if (found) return found;
  throw new Error(`Found no ${names.join(" or ")}. Install Chromium, or set CHROMIUM to its path.`);
}

/** Keeps a page open in a headless browser until `outcome` settles. */
export async function whileOpen<T>(url: string, outcome: Promise<T>): Promise<T> {
  const program = findChromium();
  const profile = mkdtempSync(join(tmpdir(), "flintframe-chromium-"));
  const flags = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    `--user-data-dir=${profile}`,
    // Chromium does not start as root with its sandbox on.
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  ];
  const browser = spawn(program, [...flags, url], { stdio: "ignore", timeout: 120_000 });
  const exit = once(browser, "exit");
  const endedEarly = exit.then(() => Promise.reject(new Error("The page reported nothing.")));
  try {
    return await Promise.race([outcome, endedEarly]);
  } finally {
    browser.kill();
    await exit;
    // Its helper processes write for a moment longer. Unlike rmSync, rm lists the files at each retry.
    await rm(profile, { recursive: true, force: true, maxRetries: 10 });
  }
}
