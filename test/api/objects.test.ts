// test/spark/objects.spark.ts runs the same tests on a cluster.

import { createSession } from "flintframe";
import { frameTests } from "./objects/frames.js";
import { metadataTests } from "./objects/metadata.js";

const spark = createSession();

metadataTests(spark);
frameTests(spark);
