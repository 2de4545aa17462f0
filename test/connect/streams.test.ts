import { describe, expect, onTestFinished, test, vi } from "vitest";
import {
  batch,
  cancelled,
  COMPLETE,
  QUICK,
  rejection,
  SCHEMA,
  sparkError,
  startFake,
  unavailable,
  type Response,
} from "./fake-server.js";
import { startProxy } from "./proxy.js";

const ids = (length: number) => Array.from({ length }, (_, id) => ({ id }));
const soon = (check: () => void) => vi.waitFor(check, 30_000);

/** Serves a result as Spark does: from the start, or from after the response that is named. */
function serving(responses: readonly Response[], most = Infinity) {
  const after = ({ last_response_id }) => {
    const start = responses.findIndex(({ response_id }) => response_id === last_response_id) + 1;
    return responses.slice(start, start + most);
  };
  return { ExecutePlan: after, ReattachExecute: after };
}

const resultOf = (batches: number, rows: number) => [
  SCHEMA,
  ...Array.from({ length: batches }, (_, i) => batch(i * rows, rows)),
  COMPLETE,
];

const endless = {
  async *ExecutePlan(_, call) {
    yield* [SCHEMA, batch(0, 2)];
    await cancelled(call);
  },
};

describe("results", () => {
  test("a batch that comes in chunks is put together", async () => {
    const { data, ...rest } = batch(0, 100).arrow_batch!;
    const chunks = [data!.subarray(0, 333), data!.subarray(333)].map((part, chunk_index) => ({
      response_id: `chunk ${chunk_index}`,
      arrow_batch: { ...rest, data: part, chunk_index, num_chunks_in_batch: 2 },
    }));
    const spark = await (await startFake(serving([SCHEMA, ...chunks, COMPLETE], 2))).connect();
    expect(await spark.range(100).collect()).toEqual(ids(100));
  });

  test("a batch above gRPC's usual 4 MB is read", async () => {
    const spark = await (await startFake(serving(resultOf(1, 600_000)))).connect();
    expect(await spark.range(600_000).collect()).toHaveLength(600_000);
  });

  test("a gap in the rows is an error", async () => {
    const fake = await startFake(serving([SCHEMA, batch(0, 2), batch(3, 2), COMPLETE]));
    await expect((await fake.connect()).range(5).collect()).rejects.toThrow(/BROKEN_RESULT/);
  });

  test("bytes that cannot be read are a SparkError, wherever they stand", async () => {
    const garbage = Buffer.from([0x0f, 0xff, 0xff, 0x01, 5, 6, 7, 8, 9]);
    const failure = sparkError("UNREAD", "[DIVIDE_BY_ZERO] By zero.");
    failure.metadata.set("grpc-status-details-bin", garbage);
    for (const [ExecutePlan, condition] of [
      [() => [garbage], "FLINTFRAME_WRONG_SERVER"],
      [() => [SCHEMA, { arrow_batch: { data: garbage } }], "FLINTFRAME_BROKEN_RESULT"],
      [() => Promise.reject(failure), "DIVIDE_BY_ZERO"],
    ] as const) {
      const spark = await (await startFake({ ExecutePlan })).connect();
      await expect(spark.range(1).collect()).rejects.toMatchObject({ condition });
    }
  });

  test("the server is held back while rows wait to be read, and told what has arrived", async () => {
    let sent = 0;
    const fake = await startFake({
      *ExecutePlan() {
        yield SCHEMA;
        for (; sent < 1000; sent++) yield batch(sent * 10_000, 10_000);
      },
    });
    const spark = await fake.connect();
    const rows = spark.range(10_000_000).toLocalIterator();
    await rows.next();
    for (let before = -1; sent !== before;) {
      before = sent;
      await new Promise((resolve) => setTimeout(resolve, 200));
    }
    expect(sent).toBeLessThan(100);
    for (let i = 0; i < 10_000; i++) await rows.next();
    await soon(() =>
      expect(fake.requests("ReleaseExecute")[0].release_until).toEqual({ response_id: "from 0" }),
    );
  });

  test("progress is summed over the stages", async () => {
    const stages = [
      { num_tasks: 4, num_completed_tasks: 4, input_bytes_read: 100 },
      { num_tasks: 6, num_completed_tasks: 1 },
    ];
    const fake = await startFake(
      serving(
        [{ execution_progress: { stages } }, SCHEMA, COMPLETE].map((it, i) => ({
          ...it,
          response_id: `${i}`,
        })),
      ),
    );
    const onProgress = vi.fn();
    await (await fake.connect()).range(0).collect({ onProgress });
    expect(onProgress.mock.calls).toEqual([
      [{ completedTasks: 5, totalTasks: 10, bytesRead: 100 }],
    ]);
  });

  test("the server's error keeps its condition, and is not retried", async () => {
    const fake = await startFake({
      ExecutePlan: () => Promise.reject(sparkError("DIVIDE_BY_ZERO", "[DIVIDE_BY_ZERO] By zero.")),
    });
    const error = await rejection((await fake.connect()).range(1).collect());
    expect(error).toMatchObject({
      name: "SparkError",
      condition: "DIVIDE_BY_ZERO",
      reason: "By zero.",
    });
    expect(fake.requests("ReattachExecute")).toEqual([]);
  });
});

describe("ending a query", () => {
  test("an abort interrupts it on the server, though the reader is idle", async () => {
    const fake = await startFake(endless);
    const controller = new AbortController();
    const rows = (await fake.connect()).range(9).toLocalIterator({ signal: controller.signal });
    await rows.next();
    controller.abort("enough");
    const [{ operation_id }] = fake.requests("ExecutePlan");
    await soon(() => expect(fake.requests("Interrupt")).toMatchObject([{ operation_id }]));
    expect(await rejection(rows.next())).toMatchObject({
      condition: "OPERATION_CANCELED",
      cause: "enough",
    });
  });

  test("so does leaving the loop", async () => {
    const fake = await startFake(endless);
    for await (const row of (await fake.connect()).range(9).toLocalIterator()) if (row) break;
    await soon(() => expect(fake.requests("ReleaseExecute").at(-1).release_all).toEqual({}));
    expect(fake.requests("Interrupt")).toHaveLength(1);
  });

  test("a signal that is already aborted sends nothing", async () => {
    const fake = await startFake();
    const counting = (await fake.connect()).range(9).count({ signal: AbortSignal.abort() });
    await expect(counting).rejects.toThrow(/OPERATION_CANCELED/);
    expect(fake.requests("ExecutePlan")).toEqual([]);
  });
});

describe("faults", () => {
  test("a connection that is cut again and again loses and repeats no row", async () => {
    const fake = await startFake(serving(resultOf(40, 1000)));
    const proxy = await startProxy(fake.port);
    onTestFinished(proxy.close);
    const spark = await fake.connect(proxy.url);
    proxy.cutEvery(100_000);
    expect(await spark.range(40_000).collect()).toEqual(ids(40_000));
    expect(proxy.cuts()).toBeGreaterThan(1);
    expect(fake.requests("ExecutePlan")).toHaveLength(1);
  });

  test("a stream that the server ends early is taken up again", async () => {
    const spark = await (await startFake(serving(resultOf(20, 3), 1))).connect();
    expect(await spark.range(60).collect()).toEqual(ids(60));
  });

  test("retries are bounded", async () => {
    const fail = () => Promise.reject(unavailable());
    const fake = await startFake({ ExecutePlan: fail, ReattachExecute: fail });
    await expect((await fake.connect()).range(1).collect()).rejects.toThrow(/CONNECTION_FAILED/);
    expect(fake.requests("ReattachExecute")).toHaveLength(QUICK.retryPauses.length);
  });

  test("so are streams that end with nothing in them", async () => {
    const fake = await startFake({ ExecutePlan: () => [], ReattachExecute: () => [] });
    await expect((await fake.connect()).range(1).collect()).rejects.toThrow(/CONNECTION_FAILED/);
  });

  test("a server that goes away mid-result is an error, not a short result", async () => {
    const fake = await startFake(endless);
    const rows = (await fake.connect()).range(9).toLocalIterator();
    await rows.next();
    await rows.next();
    fake.goAway();
    await expect(rows.next()).rejects.toThrow(/CONNECTION_FAILED.*Nothing listens/);
  });

  const losingTheFirst = () => {
    let tries = 0;
    return startFake({
      ExecutePlan: () => (tries++ === 0 ? Promise.reject(unavailable()) : resultOf(1, 1)),
      ReattachExecute: () => Promise.reject(sparkError("INVALID_HANDLE.OPERATION_NOT_FOUND")),
    });
  };

  test("a query that never arrived is sent again", async () => {
    const fake = await losingTheFirst();
    expect(await (await fake.connect()).range(1).collect()).toEqual(ids(1));
  });

  test("a write or a command never is", async () => {
    for (const act of [
      (spark) => spark.range(1).write.mode("append").parquet("/rows"),
      (spark) => spark.range(1).write.saveAsTable("t"),
      (spark) => spark.range(1).write.insertInto("t"),
      (spark) => spark.sql("INSERT INTO t VALUES (1)").collect(),
      (spark) => spark.sql("WITH a AS (SELECT '--') INSERT INTO t SELECT * FROM a").collect(),
      (spark) => spark.sql("WITH a AS (SELECT 1) INSERT INTO t SELECT * FROM a").collect(),
    ]) {
      const fake = await losingTheFirst();
      await expect(act(await fake.connect())).rejects.toThrow(/not sent again/);
      expect(fake.requests("ExecutePlan")).toHaveLength(1);
    }
  });
});
