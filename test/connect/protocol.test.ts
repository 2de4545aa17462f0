// Holds the message tables to Spark's own descriptors, as test/spark/record-protocol.js recorded them.

import { describe, expect, test } from "vitest";
import { encode } from "../../src/connect/protocol/codec.js";
import { ENUMS } from "../../src/connect/protocol/fields.js";
import { MESSAGES, METHODS } from "../../src/connect/protocol/messages.js";
import { ServerVersion, SINCE } from "../../src/connect/protocol/versions.js";
import { RECORDED_PROTOCOL } from "./recorded-protocol.js";

const OLDEST = "3.4";

function recorded(owner: string, name: string, number: number) {
  const found = RECORDED_PROTOCOL.find(
    (one) => one.owner === owner && one.name === name && one.number === number,
  );
  expect(found, `Spark's ${owner} has no ${name} = ${number}`).toBeDefined();
  return found!;
}

/** Compares messages and all that they hold. Gives each of our members with the release that added it. */
function compared(roots: (readonly [ours: string, theirs: string, since: string])[]) {
  const added = new Map<string, string>();
  const reached = new Set<string>();
  // A member that came with its owner is guarded by whatever leads to the owner.
  const note = (member: string, since: string, ownerSince: string) => {
    if (since > ownerSince) added.set(member, since);
  };
  const visit = (ours: string, theirs: string, ownerSince: string) => {
    if (reached.has(`${ours} ${theirs} ${ownerSince}`)) return;
    reached.add(`${ours} ${theirs} ${ownerSince}`);
    for (const [name, number] of Object.entries<number>(ENUMS[ours] ?? {}))
      note(`${ours}.${name}`, recorded(theirs, name, number).since, ownerSince);
    for (const [name, [number, type, label = "one"]] of Object.entries<[number, string, string?]>(
      MESSAGES[ours] ?? {},
    )) {
      const field = recorded(theirs, name, number);
      const isScalar = !(type in MESSAGES || type in ENUMS);
      expect(field.label, `${theirs}.${name}`).toBe(label);
      if (isScalar || /^[a-z\d]+$/.test(field.type)) expect(field.type).toBe(type);
      note(`${ours}.${name}`, field.since, ownerSince);
      if (!isScalar) visit(type, field.type, field.since > ownerSince ? field.since : ownerSince);
    }
  };
  for (const root of roots) visit(...root);
  return { added, names: [...reached].map((entry) => entry.split(" ")[0]) };
}

const ofMethods = (side: number) =>
  Object.entries(METHODS).map(([method, names]) => {
    const { type, since } = recorded("Service", method, side);
    return [names[side], type, since] as const;
  });

test("every field has the name, number and type that Spark gives it", () => {
  const details = ["Status", "ErrorInfo", "RetryInfo"].map(
    (name) => [name, `google.rpc.${name}`, OLDEST] as const,
  );
  const { names } = compared([...ofMethods(0), ...ofMethods(1), ...details]);
  expect(Object.keys(MESSAGES).filter((name) => !names.includes(name))).toEqual([]);
});

test("all that we send and an older server lacks is listed in protocol/versions.ts", () => {
  const methods = Object.keys(METHODS)
    .map((method) => [`Service.${method}`, recorded("Service", method, 0).since])
    .filter(([, since]) => since !== OLDEST);
  const listed = Object.entries(SINCE).map(([member, [since]]) => [member, since]);
  expect(Object.fromEntries(listed)).toEqual(
    Object.fromEntries([...compared(ofMethods(0)).added, ...methods]),
  );
});

describe("a request for an older server", () => {
  const old = new ServerVersion("3.5.7");

  test("is refused by name for a field that the server would pass over", () => {
    const cast = { expr: { literal: { integer: 1 } }, eval_mode: "EVAL_MODE_TRY" } as const;
    expect(() => encode("Expression", { cast }, old)).toThrow(
      /UNSUPPORTED.*try_cast.* on Spark 3\.5\.7 .*needs Spark 4\.0/,
    );
  });

  test("is refused for a value of an enum that the server lacks", () => {
    expect(() => encode("Aggregate", { group_type: "GROUP_TYPE_GROUPING_SETS" }, old)).toThrow(
      /Grouping sets.*needs Spark 4\.0/,
    );
  });

  test("leaves out a field that changes no answer", () => {
    const request = { session_id: "s", client_observed_server_side_session_id: "id" };
    expect(encode("ConfigRequest", request, old)).toEqual(
      encode("ConfigRequest", { session_id: "s" }),
    );
  });
});

test.for([
  ["3.5.2-amzn-1", false],
  ["3.10.0", false],
  ["4.0.0-preview2", true],
  ["10.0.0", true],
  ["no number", false],
] as const)("whether Spark %s has the fields of 4.0 is %s", ([text, expected]) => {
  expect(new ServerVersion(text).has("Cast.eval_mode")).toBe(expected);
});
