// Frames of seeded random schemas, filled with the values that formats tend to get wrong.

import { stateOf } from "../../src/api/frame-state.js";
import { readAll } from "../../src/data/vectors/tables.js";
import { Chance } from "../spark/random/chance.js";

interface Shape {
  readonly type: string;
  value(): unknown;
}

const SCALARS: Record<string, readonly unknown[]> = {
  boolean: [true, false],
  tinyint: [0, -128, 127],
  smallint: [1, -32768, 32767],
  int: [0, 7, -(2 ** 31), 2 ** 31 - 1],
  int64: [0n, 2n ** 53n + 1n, -(2n ** 63n), 2n ** 63n - 1n],
  float: [0, -0, 0.25, NaN, -Infinity],
  double: [0, -0, 0.1, NaN, Infinity, 5e-324],
  "decimal(9,2)": ["0", "-9999999.99", "1.50"],
  "decimal(18,0)": ["999999999999999999", "-1"],
  "decimal(19,4)": ["-999999999999999.9999", "0.0128"],
  "decimal(38,10)": ["-9999999999999999999999999999.9999999999", "0.0000000255", "0"],
  string: ["", "a", "\ufeffé😀", "__proto__", "\0", "long ".repeat(20)],
  binary: [new Uint8Array(), Uint8Array.of(0), Uint8Array.of(255, 128, 0)],
  date: ["0001-01-01", "1582-10-10", "1969-12-31", "9999-12-31"],
  timestamp: ["0001-01-01 00:00:00", "1969-12-31 23:59:59.999999", "9999-12-31 23:59:59.999999"],
  timestamp_ntz: ["1500-03-01 00:00:00.000001", "2024-03-31 02:30:00"],
};

const FIELD_NAMES = ["a", "B", "__proto__", "list", "element", "key", "array", "x y", "p.q", "é"];

function fieldsShape(chance: Chance, depth: number, most: number): Shape {
  const fields = chance.some(FIELD_NAMES, most).map((name) => ({ name, ...shape(chance, depth) }));
  return {
    type: fields.map(({ name, type }) => `\`${name}\` ${type}`).join(", "),
    value: () => Object.fromEntries(fields.map(({ name, value }) => [name, value()])),
  };
}

function presentShape(chance: Chance, depth: number): Shape {
  const kind = depth === 0 ? "scalar" : chance.pick(["scalar", "array", "map", "struct"]);
  if (kind === "scalar") {
    const [type, values] = chance.pick(Object.entries(SCALARS));
    return { type, value: () => chance.pick(values) };
  }
  if (kind === "struct") {
    const { type, value } = fieldsShape(chance, depth - 1, 3);
    return { type: `struct<${type}>`, value };
  }
  const inner = shape(chance, depth - 1);
  if (kind === "array") {
    const value = () => Array.from({ length: chance.below(4) }, inner.value);
    return { type: `array<${inner.type}>`, value };
  }
  const [keyType, keys] = chance.pick(Object.entries(SCALARS));
  const distinct = keys.filter((key) => !Object.is(key, -0));
  const someKeys = () => (chance.oneIn(4) ? [] : chance.some(distinct, 3));
  const isWrapped = chance.oneIn(3);
  return {
    type: `map<${isWrapped ? `array<${keyType}>` : keyType}, ${inner.type}>`,
    value: () => new Map(someKeys().map((key) => [isWrapped ? [key] : key, inner.value()])),
  };
}

function shape(chance: Chance, depth: number): Shape {
  const { type, value } = presentShape(chance, depth);
  return { type, value: () => (chance.oneIn(5) ? null : value()) };
}

export function randomFrame(session, seed: number) {
  const chance = new Chance(seed);
  const { type, value } = fieldsShape(chance, 3, 8);
  return session.createDataFrame(Array.from({ length: chance.pick([1, 9, 60]) }, value), type);
}

/** A frame's types and its values in the engine's own form, which keeps microseconds and -0.0. */
export async function contentOf(frame) {
  const { backend, plan } = stateOf(frame);
  const { length, vectors } = await backend.execute(plan, {});
  const columns = vectors.map((vector) => Array.from(readAll(vector, length)));
  return { schema: (await backend.reportedSchema(plan)).simpleString(), columns };
}
