// What stands in front of a managed cluster: it puts calls off, limits their rate, and checks tokens.

import { createServer } from "node:http2";
import type { AddressInfo } from "node:net";
import { inspect } from "node:util";
import { status } from "@grpc/grpc-js";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { openSession } from "../../src/connect/open-session.js";
import { parseConnection } from "../../src/connect/transport/connection-string.js";
import {
  batch,
  COMPLETE,
  ofVersion,
  QUICK,
  rejection,
  SCHEMA,
  sparkError,
  startFake,
  tooBusy,
} from "./fake-server.js";

const STARTING = { code: status.UNAVAILABLE, details: "The cluster is starting" };
const { Version } = ofVersion("4.3.0");
const notFound = () => Promise.reject(sparkError("INVALID_HANDLE.OPERATION_NOT_FOUND"));

/** A handler that fails so many times first. */
const failing = (times: number, error: object, then: () => object) => () =>
  times-- > 0 ? Promise.reject(error) : then();

describe("a cluster that is starting", () => {
  test("is waited for, longer than a broken connection is, with one warning", async () => {
    const fake = await startFake({ Version: failing(20, STARTING, Version) });
    const timing = {
      retryPauses: [300],
      brokenMillis: 0,
      unavailableMillis: 60_000,
      greetingMillis: 5000,
    };
    const onWarning = vi.fn();
    await (await openSession(fake.url, { onWarning }, timing)).stop();
    expect(fake.requests("Version")).toHaveLength(21);
    expect(onWarning.mock.calls.flat()).toEqual([
      {
        condition: "FLINTFRAME_WAITING_FOR_CLUSTER",
        message: expect.stringMatching(/60 seconds.*is starting/),
      },
    ]);
  });

  test.for([
    [0, 1],
    [100, 3],
  ])("is given up on after a retryMillis of %i", async ([retryMillis, tries]) => {
    const fake = await startFake({ Version: () => Promise.reject(STARTING) });
    await expect(fake.connect(fake.url, { retryMillis })).rejects.toThrow(
      /CONNECTION_FAILED.*unavailable.*is starting/,
    );
    expect(fake.requests("Version")).toHaveLength(tries);
  });

  test("is also waited for behind a proxy that answers in plain HTTP", async () => {
    let requests = 0;
    const proxy = createServer((_, response) => {
      requests++;
      response.writeHead(503).end();
    });
    await new Promise<void>((resolve) => proxy.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => void proxy.close());
    const url = `sc://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
    await expect(openSession(url, { retryMillis: 100 }, QUICK)).rejects.toThrow(/503/);
    expect(requests).toBe(3);
  });

  test("is not what a refused connection means", async () => {
    const fake = await startFake();
    fake.goAway();
    await expect(fake.connect(fake.url, { retryMillis: Infinity })).rejects.toThrow(
      /Nothing listens/,
    );
  });
});

describe("RetryInfo", () => {
  test("makes any error worth another try, no sooner than it says", async () => {
    const times: number[] = [];
    const answer = failing(1, tooBusy(400), Version);
    const fake = await startFake({ Version: () => (times.push(performance.now()), answer()) });
    await fake.connect();
    expect(times[1] - times[0]).toBeGreaterThan(390);
  });

  test("is not waited for where it asks for more than retryMillis", async () => {
    const fake = await startFake({ Version: () => Promise.reject(tooBusy(3_600_000)) });
    await expect(fake.connect()).rejects.toThrow(/Too many requests/);
    expect(fake.calls).toHaveLength(1);
  });

  test("lets a write be sent again, once the server says that it never came", async () => {
    const fake = await startFake({
      ExecutePlan: failing(2, tooBusy(1), () => [COMPLETE]),
      ReattachExecute: notFound,
    });
    await (await fake.connect()).range(1).write.saveAsTable("t");
    expect(fake.requests("ExecutePlan")).toHaveLength(3);
    expect(fake.requests("ReattachExecute")).toHaveLength(2);
  });
});

describe("a token function", () => {
  /** A gateway that takes only the token of the moment, and repeats any other. */
  async function checkingTokens() {
    const state = { valid: "token-1" };
    const checked = (answer) => (_, call) => {
      const [given] = call.metadata.get("authorization");
      if (given === `Bearer ${state.valid}`) return answer();
      return Promise.reject({ code: status.UNAUTHENTICATED, details: `${given} has expired` });
    };
    const fake = await startFake({
      Version: checked(Version),
      ExecutePlan: checked(() => [SCHEMA, batch(0, 1), COMPLETE]),
      ReattachExecute: checked(notFound),
    });
    return { fake, state };
  }

  test("is asked for every call", async () => {
    const { fake, state } = await checkingTokens();
    const spark = await fake.connect(`${fake.url}/;token=old`, { token: async () => state.valid });
    state.valid = "token-2";
    expect(await spark.range(1).collect()).toEqual([{ id: 0 }]);
    expect(fake.requests("ExecutePlan")).toHaveLength(1);
  });

  test("is asked once more where its token has just expired, for a write too", async () => {
    const { fake, state } = await checkingTokens();
    const stale: string[] = [];
    const spark = await fake.connect(fake.url, { token: () => stale.pop() ?? state.valid });
    stale.push("token-0");
    await spark.range(1).write.saveAsTable("t");
    expect(fake.requests("ExecutePlan")).toHaveLength(2);
  });

  test("whose tokens are all refused fails, and shows none of them", async () => {
    const { fake } = await checkingTokens();
    let count = 0;
    const error = await rejection(fake.connect(fake.url, { token: () => `s3cret-${count++}` }));
    expect(error.message).toMatch(/ACCESS_REFUSED.*refused the token/);
    expect(inspect(error, { depth: 10, showHidden: true })).not.toContain("s3cret");
    expect(fake.requests("Version")).toHaveLength(2);
  });

  test("that throws or gives no token fails clearly", async () => {
    const fake = await startFake();
    const cause = new Error("No login");
    await expect(
      fake.connect(fake.url, { token: () => Promise.reject(cause) }),
    ).rejects.toMatchObject({
      condition: "FLINTFRAME_ACCESS_REFUSED",
      cause,
    });
    for (const token of [undefined, "", "s3cret\n"]) {
      const error = await rejection(fake.connect(fake.url, { token: () => token }));
      expect(error.message).toMatch(/INVALID_ARGUMENT.*must give a string/);
      expect(error.message).not.toContain("s3cret");
    }
    expect(fake.calls).toEqual([]);
  });

  test("that hangs does not hold up an abort", async () => {
    const fake = await startFake();
    const controller = new AbortController();
    let hangs = false;
    const token = () => {
      if (!hangs) return "t";
      hangs = false;
      controller.abort();
      return new Promise(() => undefined);
    };
    const spark = await fake.connect(fake.url, { token });
    hangs = true;
    await expect(spark.range(1).count({ signal: controller.signal })).rejects.toThrow(
      /OPERATION_CANCELED/,
    );
  });

  test("turns TLS on for another machine", () => {
    expect(parseConnection("sc://spark.example", {}, () => "t").usesTls).toBe(true);
    expect(() => parseConnection("sc://spark.example/;use_ssl=false", {}, () => "t")).toThrow(
      /unencrypted/,
    );
  });
});
