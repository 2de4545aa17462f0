import { afterAll, expect, test, vi } from "vitest";

afterAll(() => void vi.resetModules());

test("only a loop that may be long is compiled", async () => {
  vi.doUnmock("../../src/codegen/small-work.js");
  vi.resetModules();
  const { sql } = await import("../../src/index.js");
  const compiles = (query: string) => {
    const compiler = vi.spyOn(globalThis, "Function");
    sql(query).collectSync();
    const { length } = compiler.mock.calls;
    compiler.mockRestore();
    return length > 0;
  };
  expect(compiles("SELECT id + 1 FROM range(5)")).toBe(false);
  expect(compiles("SELECT id + 1 FROM range(1000)")).toBe(true);
  expect(compiles("SELECT exists(sequence(0, id), x -> x < 0) FROM range(5)")).toBe(true);
  vi.doMock("../../src/codegen/small-work.js", () => ({ isSmallWork: () => false }));
});
