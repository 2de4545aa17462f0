// test/spark/objects.spark.ts runs the same tests on a cluster.

import { createSession } from "flintframe";
import { fileNameTests } from "./objects/file-names.js";
import { frameTests } from "./objects/frames.js";
import { metadataTests } from "./objects/metadata.js";

const spark = createSession();

metadataTests(spark);
frameTests(spark);
fileNameTests(spark);
