// Reads JSON text as a value of a schema.
//
// A value that does not fit is thrown as far as the nearest struct, which keeps its other fields.
// So one bad element costs a whole array or map.

import { quoted } from "../../../common/errors/phrases.js";
import type { ArrayOf, DataType, MapOf, StructOf } from "../../../data/schema/data-type.js";
import { storageType } from "../../../data/schema/type-relations.js";
import { sqlText } from "../../../data/schema/type-text.js";
import type { Datum, ListDatum, NestedType } from "../../../data/values/datum.js";
import type { Fault, RecordReader } from "../records.js";
import type { JsonOptions } from "./options.js";
import { scalarReaders } from "./scalars.js";
import { attempt, MalformedJson } from "./scanner.js";
import { valueAsText } from "./text.js";
import { JsonTokens } from "./tokens.js";

interface Reading {
  readonly tokens: JsonTokens;
  /** The first fault that a struct has survived. */
  fault?: Fault;
}

type Reader = (reading: Reading) => Datum;

function describedValue(tokens: JsonTokens): string {
  const token = tokens.current();
  if (token === "{" || token === "}") return "an object";
  if (token === "[" || token === "]") return "an array";
  return `the ${token === "string" ? "string" : "value"} ${quoted(tokens.text())}`;
}

function unfit(tokens: JsonTokens, type: DataType): MalformedJson {
  const name = tokens.fieldName();
  const value = describedValue(tokens);
  const place = name === undefined ? "" : ` in the field ${quoted(name)}`;
  return new MalformedJson(`${value}${place} cannot be read as ${sqlText(type)}`, undefined, type);
}

/** Undefined for a value that does not fit, which is then passed over. */
function survive(reading: Reading, read: Reader): Datum | undefined {
  try {
    return read(reading);
  } catch (error) {
    if (!(error instanceof MalformedJson)) throw error;
    reading.fault ??= error;
    reading.tokens.skipChildren();
    return undefined;
  }
}

function structReader(struct: StructOf, options: JsonOptions): Reader {
  const { fields } = struct;
  const onKey = options.keyListener?.(struct);
  const readers = fields.map((field) => readerFor(field.dataType, options));
  const positions = new Map<string | undefined, number>(fields.map(({ name }, i) => [name, i]));
  return (reading) => {
    const { tokens } = reading;
    const row = new Array<Datum>(fields.length).fill(null);
    while (tokens.nextBefore("}")) {
      const key = tokens.fieldName();
      const position = positions.get(key);
      if (key !== undefined) onKey?.(key, position);
      if (position === undefined) {
        tokens.skipChildren();
        continue;
      }
      const value = survive(reading, readers[position]);
      if (value !== undefined) row[position] = value;
    }
    return row;
  };
}

function mapReader({ valueType }: MapOf, options: JsonOptions): Reader {
  const read = readerFor(valueType, options);
  return (reading) => {
    const keys: Datum[] = [];
    const values: Datum[] = [];
    while (reading.tokens.nextBefore("}")) {
      const key = reading.tokens.fieldName();
      if (key === undefined) throw new MalformedJson("a map's value does not fit its type");
      keys.push(key);
      const value = survive(reading, read);
      if (value !== undefined) values.push(value);
    }
    if (values.length < keys.length) throw new MalformedJson("a map's value does not fit its type");
    return { keys, values };
  };
}

function arrayReader({ elementType }: ArrayOf, options: JsonOptions): Reader {
  const read = readerFor(elementType, options);
  return (reading) => {
    const elements: Datum[] = [];
    while (reading.tokens.nextBefore("]")) elements.push(read(reading));
    return elements;
  };
}

function opening(opener: "{" | "[", type: DataType, read: Reader): Reader {
  return (reading) => {
    if (reading.tokens.current() !== opener) throw unfit(reading.tokens, type);
    return read(reading);
  };
}

function presentReader(type: DataType, options: JsonOptions): Reader {
  if (type.kind === "string" && options.keepsSourceText) {
    return ({ tokens }) => (tokens.current() === "string" ? tokens.text() : tokens.sourceText());
  }
  if (type.kind === "string") return ({ tokens }) => valueAsText(tokens);
  if (type.kind === "struct") return opening("{", type, structReader(type, options));
  if (type.kind === "map") return opening("{", type, mapReader(type, options));
  if (type.kind === "array") return opening("[", type, arrayReader(type, options));
  const readers = scalarReaders(type, options);
  return ({ tokens }) => {
    const value = readers[tokens.current()]?.(tokens.text()) ?? null;
    if (value === null) throw unfit(tokens, type);
    return value;
  };
}

function readerFor(type: DataType, options: JsonOptions): Reader {
  const read = presentReader(storageType(type), options);
  return (reading) => {
    const { tokens } = reading;
    const token = tokens.current() === "name" ? tokens.next() : tokens.current();
    return token === "null" ? null : read(reading);
  };
}

function rootReader(schema: NestedType, options: JsonOptions): Reader {
  const read = presentReader(schema, options);
  if (schema.kind === "struct") {
    return (reading) => {
      if (reading.tokens.current() !== "[") return read(reading);
      const reason = "it is an array, and the schema is a struct";
      throw new MalformedJson(reason, "CANNOT_PARSE_JSON_ARRAYS_AS_STRUCTS");
    };
  }
  if (schema.kind === "map" || schema.elementType.kind !== "struct") return read;
  // A lone object counts as an array of one.
  const readElement = structReader(schema.elementType, options);
  return (reading) => (reading.tokens.current() === "{" ? [readElement(reading)] : read(reading));
}

/** Reads the first value of each text. Blank text gives null, and is no fault. */
export function jsonReader(schema: NestedType, options: JsonOptions): RecordReader {
  const read = rootReader(schema, options);
  return (text) => {
    const reading: Reading = { tokens: new JsonTokens(text, options), fault: undefined };
    const value = attempt(() => (reading.tokens.next() === "end" ? null : read(reading)));
    if (value instanceof MalformedJson) return { value: null, fault: reading.fault ?? value };
    return { value, fault: reading.fault };
  };
}

export interface ReadRows {
  /** Null where nothing could be read. */
  readonly rows: readonly ListDatum[] | null;
  readonly fault?: Fault;
  /** What follows the record's first value. */
  readonly unread: string;
}

/** Reads a file's record: an object is a row, an array of objects is several, and a blank is none. */
export function jsonRowsReader(schema: StructOf, options: JsonOptions): (text: string) => ReadRows {
  const readFields = structReader(schema, options);

  function rowAt(reading: Reading): ListDatum {
    if (reading.tokens.current() === "{") return readFields(reading) as ListDatum;
    throw new MalformedJson("a row must be an object");
  }

  function rowsOf(reading: Reading): ListDatum[] {
    const first = reading.tokens.next();
    if (first !== "[") return first === "end" ? [] : [rowAt(reading)];
    const rows: ListDatum[] = [];
    while (reading.tokens.nextBefore("]")) rows.push(rowAt(reading));
    return rows;
  }

  return (text) => {
    const reading: Reading = { tokens: new JsonTokens(text, options), fault: undefined };
    const rows = attempt(() => rowsOf(reading));
    if (rows instanceof MalformedJson)
      return { rows: null, fault: reading.fault ?? rows, unread: "" };
    return { rows, fault: reading.fault, unread: reading.tokens.unread() };
  };
}
