// The recorded protocol, to which test/connect/protocol.test.ts holds our messages, is that of the servers.

import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { RECORDED_PROTOCOL } from "../connect/recorded-protocol.js";
import { describeProtocol, NEWEST, OLDER, pythonOf } from "./installing.js";

const installed = [NEWEST, ...OLDER].filter((version) => existsSync(pythonOf(version)));

test.for(installed)("Spark %s has all that is recorded for it", (version) => {
  const recorded = RECORDED_PROTOCOL.filter(({ since }) => since <= version).map(
    ({ owner, name, number, type, label }) => [owner, name, number, type, label].join("\t"),
  );
  const actual = new Set(describeProtocol(pythonOf(version)));
  expect(recorded.length).toBeGreaterThan(500);
  expect(recorded.filter((member) => !actual.has(member))).toEqual([]);
});
