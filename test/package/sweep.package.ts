// The bundled declarations can hang an editor where the source does not.

import { join } from "node:path";
import { inject } from "vitest";
import { testEveryPosition } from "../types/sweep.js";

const dist = join(inject("packed").project, "node_modules/flintframe/dist");

testEveryPosition(
  { paths: { flintframe: [join(dist, "index.d.ts")] }, types: [] },
  { afresh: true },
);
