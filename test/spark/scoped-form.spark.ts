import { assertSameOnCluster } from "flintframe/testing";
import { expect, test } from "vitest";
import { SCOPED_PAIRS } from "../api/scoped-pairs.js";
import { bothEngines } from "./sessions.js";

const { local, cluster } = await bothEngines();

test.for(Object.entries(SCOPED_PAIRS))("a scoped %s runs on a cluster", ([, build]) =>
  assertSameOnCluster(build(local)[0], cluster),
);

test("a frame whose columns are not known yet has a scoped form", async () => {
  const loose = cluster.sql("SELECT id FROM range(3)");
  expect(await loose.filter((c) => c.id.gt(1)).collect()).toEqual([{ id: 2 }]);
});

test("left and right are the two sides of a self-join", async () => {
  const ids = cluster.range(3);
  const lower = ids.join(ids, (left, right) => left.id.lt(right.id), "semi");
  expect(await lower.orderBy("id").collect()).toEqual([{ id: 0 }, { id: 1 }]);
  const later = ids.filter((c) => c.id.gt(1));
  expect(await ids.join(later, (left, right) => left.id.lt(right.id)).count()).toBe(2);
});
