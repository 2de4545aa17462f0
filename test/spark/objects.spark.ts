// The tests of test/api/objects.test.ts, on a cluster.

import { describe } from "vitest";
import { metadataTests } from "../api/objects/metadata.js";
import { bothEngines } from "./sessions.js";

const { cluster, unaided } = await bothEngines();

describe.for([
  ["with the local analyzer", cluster],
  ["by the server alone", unaided],
] as const)("%s", ([, spark]) => {
  metadataTests(spark);
});
