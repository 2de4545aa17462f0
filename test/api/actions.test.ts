import { expect, test } from "vitest";
import { createSession, udf } from "flintframe";

test("tail computes its frame once", async () => {
  let calls = 0;
  const isEarly = udf((id: number) => id >= 0 && ++calls <= 5, "boolean");
  const frame = createSession().range(5).filter(isEarly("id"));
  expect(await frame.tail(2)).toEqual([{ id: 3 }, { id: 4 }]);
});
