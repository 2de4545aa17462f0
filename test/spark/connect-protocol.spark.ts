// Compares the message tables with the descriptors in the installed PySpark.

import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { ENUMS } from "../../src/connect/protocol/fields.js";
import { MESSAGES, METHODS, SERVICE } from "../../src/connect/protocol/messages.js";
import { PYTHON } from "./python.js";

const DESCRIBE = `
import json, sys
from google.protobuf.descriptor_pb2 import FieldDescriptorProto
from google.rpc import error_details_pb2, status_pb2
from pyspark.sql.connect.proto import base_pb2

messages = {}
def visit(message):
    if message.full_name not in messages:
        fields = messages[message.full_name] = {}
        for field in message.fields:
            fields[field.name] = {
                "number": field.number,
                "repeated": field.is_repeated,
                "type": FieldDescriptorProto.Type.Name(field.type)[5:].lower(),
                "message": field.message_type and visit(field.message_type),
                "values": field.enum_type and {v.name: v.number for v in field.enum_type.values},
            }
    return message.full_name

service = base_pb2.DESCRIPTOR.pool.FindServiceByName(sys.argv[1])
methods = {m.name: [visit(m.input_type), visit(m.output_type)] for m in service.methods}
visit(status_pb2.Status.DESCRIPTOR), visit(error_details_pb2.ErrorInfo.DESCRIPTOR)
print(json.dumps({"messages": messages, "methods": methods}))
`;

test("every field has the name, number and type that Spark gives it", () => {
  const output = execFileSync(PYTHON, ["-W", "ignore", "-c", DESCRIBE, SERVICE]);
  const { messages, methods } = JSON.parse(output.toString());
  const compared = new Set<string>();
  const compare = (ours: string, theirs: string) => {
    if (compared.has(`${ours} ${theirs}`)) return;
    compared.add(`${ours} ${theirs}`);
    for (const [name, [number, type, label]] of Object.entries<[number, string, string?]>(
      MESSAGES[ours],
    )) {
      const field = messages[theirs][name];
      const kind =
        type in MESSAGES ? "message"
        : type in ENUMS ? "enum"
        : type;
      expect(field, `${theirs}.${name}`).toMatchObject({
        number,
        type: kind,
        repeated: label === "repeated",
      });
      if (kind === "enum") expect(field.values).toMatchObject(ENUMS[type]);
      if (kind === "message") compare(type, field.message);
    }
  };
  for (const [method, names] of Object.entries(METHODS)) {
    names.forEach((name, i) => compare(name, methods[method][i]));
  }
  compare("Status", "google.rpc.Status");
  compare("ErrorInfo", "google.rpc.ErrorInfo");
  const reached = new Set([...compared].map((pair) => pair.split(" ")[0]));
  expect(Object.keys(MESSAGES).filter((name) => !reached.has(name))).toEqual([]);
});
