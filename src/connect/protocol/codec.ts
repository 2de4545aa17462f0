// Writes and reads the messages of the tables in protobuf's binary form.

import { BinaryReader, BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import { invalidArgument } from "../../common/errors/spark-error.js";
import { ENUMS, type MessageSpec, type Scalars } from "./fields.js";
import { MESSAGES, type Message, type MessageName } from "./messages.js";
import { NEWEST_VERSION, type ServerVersion } from "./versions.js";

type Fields = Record<string | symbol, unknown>;
type UnknownField = readonly [number: number, wireType: WireType, bytes: Uint8Array];

/** Fields outside the tables are kept, since a relation from the server may be sent back to it. */
const UNKNOWN = Symbol("unknown fields");

const SPECS: Readonly<Record<string, MessageSpec | undefined>> = MESSAGES;
const ENUM_NUMBERS: Readonly<Record<string, Readonly<Record<string, number>> | undefined>> = ENUMS;

const WIRE_TYPES: Readonly<Record<keyof Scalars, WireType>> = {
  string: WireType.LengthDelimited,
  bytes: WireType.LengthDelimited,
  bool: WireType.Varint,
  int32: WireType.Varint,
  int64: WireType.Varint,
  float: WireType.Bit32,
  double: WireType.Bit64,
};

/** Counts such as a number of partitions come from users, and a local session takes any size. */
function checkInt32(value: number | bigint): void {
  if (value >= -(2 ** 31) && value < 2 ** 31) return;
  throw invalidArgument(`A cluster takes only counts that fit an INT, not ${value}.`);
}

/** A server passes over what it does not know, so each field is first checked against its version. */
class MessageWriter {
  readonly #writer = new BinaryWriter();

  constructor(private readonly version: ServerVersion) {}

  bytesOf(name: string, message: Fields): Uint8Array {
    this.#message(name, message);
    return this.#writer.finish();
  }

  #message(owner: string, message: Fields): void {
    const spec = SPECS[owner] as MessageSpec;
    for (const [name, value] of Object.entries(message)) {
      if (value === undefined) continue;
      const [number, type, label] = spec[name];
      const values = label === "repeated" ? (value as unknown[]) : [value];
      if (values.length === 0 || !this.version.admits(`${owner}.${name}`)) continue;
      for (const one of values) this.#field(number, type, one);
    }
    for (const [number, wireType, bytes] of (message[UNKNOWN] ?? []) as UnknownField[]) {
      this.#writer.tag(number, wireType).raw(bytes);
    }
  }

  #field(number: number, type: string, value: unknown): void {
    const [writer, numbers] = [this.#writer, ENUM_NUMBERS[type]];
    if (SPECS[type]) {
      writer.tag(number, WireType.LengthDelimited).fork();
      this.#message(type, value as Fields);
      writer.join();
    } else if (numbers) {
      const name = value as string;
      if (this.version.admits(`${type}.${name}`))
        writer.tag(number, WireType.Varint).int32(numbers[name]);
    } else {
      const scalar = type as keyof Scalars;
      if (scalar === "int32") checkInt32(value as number | bigint);
      writer.tag(number, WIRE_TYPES[scalar])[scalar](value as never);
    }
  }
}

function readField(reader: BinaryReader, type: string): unknown {
  const [spec, numbers] = [SPECS[type], ENUM_NUMBERS[type]];
  if (spec) return readMessage(reader.bytes(), spec);
  if (!numbers) return reader[type as keyof Scalars]();
  const number = reader.int32();
  return Object.keys(numbers).find((name) => numbers[name] === number);
}

function readMessage(bytes: Uint8Array, spec: MessageSpec): Fields {
  const reader = new BinaryReader(bytes);
  const message: Fields = {};
  const addTo = (key: string | symbol, value: unknown): void => {
    message[key] ??= [];
    (message[key] as unknown[]).push(value);
  };
  while (reader.pos < reader.len) {
    const [number, wireType] = reader.tag();
    const name = Object.keys(spec).find((field) => spec[field][0] === number);
    if (name === undefined) {
      addTo(UNKNOWN, [number, wireType, reader.skip(wireType, number)]);
      continue;
    }
    const [, type, label] = spec[name];
    if (label === "repeated") addTo(name, readField(reader, type));
    else message[name] = readField(reader, type);
  }
  return message;
}

export function encode<Name extends MessageName>(
  name: Name,
  message: Message<Name>,
  version = NEWEST_VERSION,
): Buffer {
  const bytes = new MessageWriter(version).bytesOf(name, message);
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function decode<Name extends MessageName>(name: Name, bytes: Uint8Array): Message<Name> {
  return readMessage(bytes, MESSAGES[name]) as Message<Name>;
}
