// Writes test/connect/protocol.tsv: every member of Spark Connect's protocol, with the first release
// that has it. Run `node test/spark/record-protocol.js` after `npm run test:spark` has installed Spark.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { URL } from "node:url";
import { CACHE, describeProtocol, NEWEST, pythonOf } from "./installing.js";

/** The oldest first. From 4.0 on the client is a small package of its own. */
const RELEASES = {
  3.4: "pyspark==3.4.0",
  3.5: "pyspark==3.5.0",
  "4.0": "pyspark-client==4.0.0",
  4.1: "pyspark-client==4.1.0",
  4.2: "pyspark-client==4.2.0",
  4.3: "pyspark-client==4.3.0",
};

const python = pythonOf(NEWEST);

function membersOf(requirement) {
  const folder = join(CACHE, "spark-protocols", requirement);
  if (!existsSync(join(folder, "pyspark"))) {
    mkdirSync(folder, { recursive: true });
    const args = ["-m", "pip", "install", "--quiet", "--no-deps", "--no-compile", "--target"];
    execFileSync(python, [...args, folder, requirement], { stdio: "inherit" });
  }
  return describeProtocol(python, folder);
}

let since = new Map();
for (const [version, requirement] of Object.entries(RELEASES)) {
  since = new Map(membersOf(requirement).map((member) => [member, since.get(member) ?? version]));
}
const lines = [...since].map(([member, version]) => `${member}\t${version}\n`).sort();
writeFileSync(new URL("../connect/protocol.tsv", import.meta.url), lines.join(""));
process.stdout.write(`Recorded ${lines.length} members.\n`);
