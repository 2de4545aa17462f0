import { expect, test, vi } from "vitest";
import { createSession } from "flintframe";
import { cancelled, COMPLETE, rejection, SCHEMA, startFake } from "./fake-server.js";

test("an action or a command carries the tags of the moment of its call", async () => {
  const fake = await startFake();
  const spark = await fake.connect();
  spark.addTag("a");
  spark.sql("DROP TABLE t");
  spark.addTag("b");
  const running = spark.range(0).collect();
  spark.clearTags();
  await running;
  await spark.range(0).collect();
  expect(fake.requests("ExecutePlan").map(({ tags }) => tags)).toEqual([
    ["a"],
    ["a", "b"],
    undefined,
  ]);
});

test("interruptTag ends the actions with that tag, though the server has not seen them yet", async () => {
  let finish = () => undefined;
  const finished = new Promise<void>((resolve) => (finish = resolve as never));
  const fake = await startFake({
    async *ExecutePlan(_, call) {
      await Promise.race([finished, cancelled(call)]);
      yield* [SCHEMA, COMPLETE];
    },
    Interrupt: () => ({ interrupted_ids: ["first"] }),
  });
  const spark = await fake.connect();
  const untagged = spark.range(0).collect();
  spark.addTag("report");
  const tagged = rejection(spark.range(0).collect());
  expect(await spark.interruptTag("report")).toEqual(["first"]);
  expect(fake.requests("Interrupt")[0]).toMatchObject({
    interrupt_type: "INTERRUPT_TYPE_TAG",
    operation_tag: "report",
  });
  expect((await tagged).condition).toBe("OPERATION_CANCELED");
  finish();
  expect(await untagged).toEqual([]);
  expect(await spark.range(0).collect()).toEqual([]);
});

test("interruptAll does not wait for the command that it is to end", async () => {
  let end = (): void => undefined;
  const fake = await startFake({
    ExecutePlan: () => new Promise((resolve) => (end = () => resolve([COMPLETE]))),
    Interrupt: () => (end(), {}),
  });
  const spark = await fake.connect();
  spark.sql("INSERT INTO t VALUES (1)");
  await vi.waitFor(() => expect(fake.requests("ExecutePlan")).toHaveLength(1), 30_000);
  expect(await spark.interruptAll()).toEqual([]);
  expect(fake.requests("Interrupt")).toMatchObject([{ interrupt_type: "INTERRUPT_TYPE_ALL" }]);
});

test.for(["", "a,b", 1])("%j is no tag", (tag) => {
  expect(() => createSession().addTag(tag as string)).toThrow(/INVALID_ARGUMENT.*A tag/);
});
