// A session on the server: its config, its guests, its errors and its running operations.

import { randomUUID } from "node:crypto";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { col, createDataFrame, expr, max, xxhash64 } from "flintframe";
import { connect } from "flintframe/connect";
import { Session } from "../../src/api/session.js";
import { ClusterBackend } from "../../src/connect/cluster-backend.js";
import { Channel } from "../../src/connect/transport/channel.js";
import { parseConnection } from "../../src/connect/transport/connection-string.js";
import { TIMING } from "../../src/connect/transport/retries.js";
import { rejection } from "../connect/fake-server.js";
import { isAtLeast, ownSession } from "./sessions.js";

const ANSI = "spark.sql.ansi.enabled";
const ZONE = "spark.sql.session.timeZone";

const valueOn = async (spark, key) => (await spark.sql(`SET ${key}`).first()).value;

const withSessionId = (id: string) => `${process.env.SPARK_REMOTE};session_id=${id}`;

/** A new session, and a connection string that joins it. */
async function ownerWithUrl(config) {
  const connection = parseConnection(undefined, process.env);
  const backend = new ClusterBackend(new Channel(connection, TIMING, vi.fn()));
  await backend.open({ config: Object.entries(config), keepClusterConfig: false });
  onTestFinished(() => backend.stop());
  const url = withSessionId(connection.sessionId);
  return { owner: new Session(backend), url };
}

describe("config", () => {
  test("starts as the local one, or with keepClusterConfig as the cluster's", async () => {
    expect(await valueOn(await ownSession(), ANSI)).toBe("true");
    const kept = await connect(undefined, { keepClusterConfig: true });
    onTestFinished(() => kept.stop());
    expect(kept.conf.get(ANSI)).toBe(String(isAtLeast("4.0")));
    expect(await valueOn(kept, ANSI)).toBe(kept.conf.get(ANSI));
  });

  test("that cannot be changed gives a warning", async () => {
    const onWarning = vi.fn();
    const config = { "spark.sql.warehouse.dir": "/nowhere", [ZONE]: "Asia/Tokyo" };
    const spark = await connect(undefined, { config, onWarning });
    onTestFinished(() => spark.stop());
    expect(onWarning.mock.calls.flat()).toMatchObject([{ condition: "FLINTFRAME_CONFIG_REFUSED" }]);
    expect(await valueOn(spark, ZONE)).toBe("Asia/Tokyo");
  });

  test("is the cluster's after RESET, here as there", async () => {
    const spark = await ownSession(undefined, { [ZONE]: "Asia/Tokyo" });
    await spark.sql("RESET").collect();
    for (const key of [ANSI, ZONE]) expect(spark.conf.get(key)).toBe(await valueOn(spark, key));
  });
});

test("a guest sees the owner's session, and leaves it as it was", async () => {
  const { owner, url } = await ownerWithUrl({ [ZONE]: "Asia/Tokyo", [ANSI]: false });
  owner.range(3).createTempView("shared");
  const before = await owner.sql("SET").collect();
  const guest = await connect(url);
  expect(guest.conf.get(ZONE)).toBe("Asia/Tokyo");
  expect(await guest.table("shared").count()).toBe(3);
  await guest.stop();
  expect(await owner.sql("SET").collect()).toEqual(before);
  expect(await owner.table("shared").count()).toBe(3);
});

test.runIf(!isAtLeast("4.0"))("a session that Spark 3.5 evicts says so", async () => {
  const spark = await ownSession();
  // The server keeps about 100 sessions, in four parts of 25.
  for (let others = 0; others < 300; others++) {
    const url = withSessionId(randomUUID());
    await (await connect(url)).stop();
  }
  await expect(spark.sql("SELECT 1 / 0").collect()).rejects.toThrow(/SESSION_CHANGED/);
});

describe("errors", () => {
  test("have their condition, and from 4.0 on their sqlState", async () => {
    const spark = await ownSession();
    for (const [text, condition, sqlState] of [
      ["SELECT (", "PARSE_SYNTAX_ERROR", "42601"],
      ["SELECT 1 / id FROM range(1)", "DIVIDE_BY_ZERO", "22012"],
    ]) {
      const error = await rejection(spark.sql(text).collect());
      expect([error.condition, error.sqlState]).toEqual([
        condition,
        isAtLeast("4.0") ? sqlState : undefined,
      ]);
    }
  });

  test.runIf(isAtLeast("4.0"))("have their whole message", async () => {
    const failing = (await ownSession())
      .range(1)
      .selectExpr("raise_error(repeat('x', 9000) || 'end')");
    await expect(failing.collect()).rejects.toThrow(/USER_RAISED_EXCEPTION.* x{9000}end/);
  });
});

test("interrupts end the queries that they name", async () => {
  const spark = await ownSession();
  const endless = () =>
    rejection(
      spark
        .range(0, 1e14, 1, 1)
        .agg(max(xxhash64("id")))
        .collect(),
    );
  // More of them than the server has cores, so the last query runs only if they have ended.
  for (const interrupt of [
    () => spark.interruptTag("slow"),
    () => spark.interruptAll(),
    () => spark.interruptAll(),
  ]) {
    spark.addTag("slow");
    const running = endless();
    spark.clearTags();
    await spark.range(1).count();
    expect(await spark.interruptTag("other")).toEqual([]);
    expect((await interrupt()).length).toBeGreaterThan(0);
    expect((await running).condition).toBe("OPERATION_CANCELED");
  }
  expect(await spark.range(5).count()).toBe(5);
});

test("explain with a mode gives Spark's plan", async () => {
  const frame = (await ownSession()).range(9).filter(expr("length(version()) > id"));
  expect(await frame.explainString("simple")).toMatch(/^== Physical Plan ==\n\*\(1\) Filter/);
  expect(await frame.explainString("extended")).toContain("== Optimized Logical Plan ==");
});

test("isin with a frame leaves no view behind, and that frame cached", async () => {
  const spark = await ownSession();
  const wanted = spark.range(2).selectExpr("id + 1 AS id").cache();
  expect(await spark.range(9).filter(col("id").isin(wanted)).count()).toBe(2);
  expect(await spark.sql("SHOW VIEWS").collect()).toEqual([]);
  expect(await wanted.explainString("simple")).toContain("InMemory");
  wanted.unpersist();
});

test("local rows above 4 MB keep their order and their types", async () => {
  const rows = Array.from({ length: 30_000 }, (_, id) => ({
    id,
    tags: new Map([["k", "x".repeat(700)]]),
  }));
  const frame = createDataFrame(rows, "id INT NOT NULL, tags MAP<STRING, STRING>");
  const spark = await ownSession();
  const sent = spark.createDataFrame(rows, frame.schema);
  const ids = await sent.select(sent.col("id")).collect();
  expect(ids).toEqual(rows.map(({ id }) => ({ id })));
  expect(await sent.offset(29_999).first()).toEqual(rows[29_999]);
});

test.runIf(isAtLeast("4.1")).for(["zstd", "lz4"])(
  "a result compressed with %s is read",
  async (codec) => {
    const spark = await ownSession(undefined, {
      "spark.sql.execution.arrow.compression.codec": codec,
    });
    const rows = await spark
      .range(0, 5000, 1, 1)
      .selectExpr("id", "repeat('ab', id % 9) AS text")
      .collect();
    expect(rows).toEqual(
      Array.from({ length: 5000 }, (_, id) => ({ id, text: "ab".repeat(id % 9) })),
    );
  },
);
