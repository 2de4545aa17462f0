// The examples of the docs, unchanged, with their frames made by a session on the server.

import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { bothEngines } from "./sessions.js";

const current = vi.hoisted(() => ({ session: Object() }));

vi.mock("flintframe", async (original) => ({
  ...(await original()),
  createDataFrame: (...args) => current.session.createDataFrame(...args),
}));

const { local, cluster } = await bothEngines();
const folder = fileURLToPath(new URL("../../docs/examples/", import.meta.url));
current.session = cluster;

describe.each(readdirSync(folder).filter((file) => file.endsWith(".test.ts")))(
  "%s",
  async (file) => {
    await import(folder + file);
  },
);

async function printedByWarehouse(session, run: string): Promise<unknown[]> {
  const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
  current.session = session;
  try {
    await import(`${folder}warehouse.ts?${run}`);
    return log.mock.calls.flat();
  } finally {
    log.mockRestore();
    current.session = cluster;
  }
}

test("warehouse.ts prints the same on both engines", async () => {
  const printed = await printedByWarehouse(local, "local");
  expect(printed.join()).toContain("kettle");
  expect(await printedByWarehouse(cluster, "cluster")).toEqual(printed);
});

test("the guide's job runs on a table of the cluster", async () => {
  const orders = cluster.createDataFrame(
    [["north", "paid", 2, 4.5]],
    "shop STRING, status STRING, qty INT, price DOUBLE",
  );
  await orders.write.mode("overwrite").saveAsTable("shop_orders");
  const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
  onTestFinished(async () => {
    log.mockRestore();
    await cluster.sql("DROP TABLE shop_orders").collect();
  });
  await import(`${folder}revenue-on-cluster.ts`);
  expect(log.mock.calls.join()).toContain("|north|    9.0|");
});
