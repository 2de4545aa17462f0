import { randomUUID } from "node:crypto";
import { describe, expect, test, vi } from "vitest";
import { keepingConfig, ofVersion, sparkError, startFake } from "./fake-server.js";

const ANSI = "spark.sql.ansi.enabled";
const ZONE = "spark.sql.session.timeZone";

const clusterConfig = () =>
  new Map([
    [ANSI, "false"],
    [ZONE, "Europe/Oslo"],
    ["spark.sql.caseSensitive", "false"],
    ["spark.sql.legacy.sizeOfNull", "true"],
    ["spark.sql.mapKeyDedupPolicy", "EXCEPTION"],
  ]);

const keysSet = (fake) =>
  fake
    .requests("Config")
    .flatMap(({ operation }) => operation.set?.pairs.map(({ key }) => key) ?? []);

describe("a new session", () => {
  test("starts with the local defaults, and sets only the keys that differ", async () => {
    const values = clusterConfig();
    const fake = await startFake(keepingConfig(values));
    const config = { "spark.sql.caseSensitive": false, "spark.sql.new": 1 };
    await fake.connect(fake.url, { config });
    expect(keysSet(fake)).toEqual([ANSI, ZONE, "spark.sql.new"]);
    expect([ANSI, ZONE, "spark.sql.new"].map((key) => values.get(key))).toEqual([
      "true",
      "UTC",
      "1",
    ]);
  });

  test("goes on with a warning, under the server's value, where a key is refused", async () => {
    const values = clusterConfig();
    const fake = await startFake(keepingConfig(values, { fixed: /ansi|shuffle/ }));
    const onWarning = vi.fn();
    const config = { "spark.sql.shuffle.partitions": 4 };
    const spark = await fake.connect(fake.url, { config, onWarning });
    expect(onWarning.mock.calls.flat()).toEqual(
      [/ansi\.enabled.*Not here/, /shuffle/].map((words) => ({
        condition: "FLINTFRAME_CONFIG_REFUSED",
        message: expect.stringMatching(words),
      })),
    );
    expect(values.get(ZONE)).toBe("UTC");
    expect(spark.conf.get(ANSI)).toBe("false");
    expect(spark.conf.get("spark.sql.shuffle.partitions", "unset")).toBe("unset");
    // Only without ANSI is a string with an integer a double.
    expect(spark.sql("SELECT '1' + 1 AS a").dtypes).toEqual([["a", "double"]]);
  });

  test("reads the other keys where the server will not tell one", async () => {
    const fake = await startFake(keepingConfig(clusterConfig(), { hidden: /legacy/ }));
    await fake.connect();
    expect(keysSet(fake)).toEqual([ANSI, "spark.sql.legacy.sizeOfNull", ZONE]);
  });

  test("fails for a value that is wrong, and leaves no session behind", async () => {
    const fake = await startFake({
      Config: ({ operation }) => operation.set && Promise.reject(sparkError("INVALID_CONF_VALUE")),
    });
    await expect(fake.connect()).rejects.toThrow(/INVALID_CONF_VALUE/);
    expect(fake.requests("ReleaseSession")).toHaveLength(1);
  });
});

describe("keepClusterConfig", () => {
  test("sets only what is given, and makes the cluster's values the defaults", async () => {
    const values = clusterConfig();
    const fake = await startFake(keepingConfig(values));
    const options = { keepClusterConfig: true, config: { [ZONE]: "Asia/Tokyo" } };
    const spark = await fake.connect(fake.url, options);
    expect(keysSet(fake)).toEqual([ZONE]);
    expect([ANSI, ZONE].map((key) => spark.conf.get(key))).toEqual(["false", "Asia/Tokyo"]);
    spark.conf.unset(ZONE);
    expect(spark.conf.get(ZONE)).toBe("Europe/Oslo");
    await spark.stop();
    expect(values.get(ZONE)).toBe("Europe/Oslo");
  });

  test("leaves analysis to the server under a value that the local engine lacks", async () => {
    const fake = await startFake(keepingConfig(clusterConfig().set(ZONE, "Mars/Olympus")));
    const spark = await fake.connect(fake.url, { keepClusterConfig: true });
    expect(spark.conf.get(ZONE)).toBe("Mars/Olympus");
    expect(() => spark.range(1).columns).toThrow(/NOT_ANALYZED/);
  });
});

test.for(["3.5.7", "4.3.0"])(
  "joining a session on %s neither changes nor ends it",
  async (version) => {
    const fake = await startFake({ ...ofVersion(version), ...keepingConfig(clusterConfig()) });
    const spark = await fake.connect(`${fake.url}/;session_id=${randomUUID()}`);
    expect(spark.conf.get(ZONE)).toBe("Europe/Oslo");
    await spark.range(0).collect();
    await spark.stop();
    expect(keysSet(fake)).toEqual([]);
    expect(fake.requests("ReleaseSession")).toEqual([]);
  },
);

describe("on Spark 3.5", () => {
  test("a session that the server has dropped runs nothing more", async () => {
    const values = clusterConfig();
    const fake = await startFake({ ...ofVersion("3.5.7"), ...keepingConfig(values) });
    const spark = await fake.connect();
    await spark.range(0).collect();
    values.clear();
    await expect(spark.range(0).collect()).rejects.toThrow(/SESSION_CHANGED.*Connect again/);
    await expect(spark.sql("RESET").collect()).rejects.toThrow(/SESSION_CHANGED/);
    await expect(spark.range(0).write.json("/rows")).rejects.toThrow(/SESSION_CHANGED/);
    expect(fake.requests("ExecutePlan")).toHaveLength(1);
  });

  test("a server that refuses our mark is still used", async () => {
    const handlers = keepingConfig(clusterConfig(), { fixed: /flintframe/ });
    const spark = await (await startFake({ ...ofVersion("3.5.7"), ...handlers })).connect();
    expect(await spark.range(0).collect()).toEqual([]);
  });
});

test.for([
  [{ keepClusterConfig: "yes" }, /true or false/],
  [{ retryMillis: -1 }, /from 0 up/],
  [{ retryMillis: NaN }, /from 0 up/],
  [{ token: { value: "s3cret" } }, /gives one\.$/],
  [{ retries: 3 }, /retryMillis/],
  [null, /connect takes \{/],
] as const)("connect refuses the options %j", async ([options, words]) => {
  const fake = await startFake();
  await expect(fake.connect(fake.url, options as never)).rejects.toThrow(words);
  expect(fake.calls).toEqual([]);
});
