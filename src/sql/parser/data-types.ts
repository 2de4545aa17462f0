import { checkTypeDepth, withinLimits } from "../../common/errors/limits.js";
import { describeJsValue, quoted } from "../../common/errors/phrases.js";
import { invalidArgument } from "../../common/errors/spark-error.js";
import type { Release } from "../../common/versions.js";
import { limitedString, withoutLimits } from "../../data/schema/char-varchar.js";
import {
  DAY_TIME_UNITS,
  isDataType,
  YEAR_MONTH_UNITS,
  type DataType,
  type Field,
  type StructOf,
} from "../../data/schema/data-type.js";
import * as types from "../../data/schema/types.js";
import { Tokens } from "./tokens.js";

const PLAIN_TYPES = new Map<string, DataType>(
  Object.entries({
    BOOLEAN: types.BOOLEAN,
    TINYINT: types.BYTE,
    BYTE: types.BYTE,
    SMALLINT: types.SHORT,
    SHORT: types.SHORT,
    INT: types.INT,
    INTEGER: types.INT,
    BIGINT: types.LONG,
    LONG: types.LONG,
    INT64: types.INT64,
    FLOAT: types.FLOAT,
    REAL: types.FLOAT,
    DOUBLE: types.DOUBLE,
    STRING: types.STRING,
    BINARY: types.BINARY,
    DATE: types.DATE,
    TIMESTAMP: types.TIMESTAMP,
    TIMESTAMP_LTZ: types.TIMESTAMP,
    TIMESTAMP_NTZ: types.TIMESTAMP_NTZ,
    VOID: types.VOID,
  }),
);

const CLUSTER_TYPES = new Map<string, Release>([
  ["VARIANT", "4.0"],
  ["TIME", "4.3"],
  ["GEOMETRY", "4.3"],
  ["GEOGRAPHY", "4.3"],
]);

function decimalType(tokens: Tokens): DataType {
  if (!tokens.at("(")) return types.decimalOf(10, 0);
  return tokens.parenthesized(() => {
    const precision = Number(tokens.digits());
    return types.decimalOf(precision, tokens.accept(",") ? Number(tokens.digits()) : 0);
  });
}

function unitRange<Unit extends string>(
  tokens: Tokens,
  units: readonly Unit[],
): [Unit, Unit] | undefined {
  const acceptUnit = (among: readonly Unit[]): Unit | undefined =>
    among.find((unit) => tokens.accept(unit.toUpperCase()));
  const start = acceptUnit(units);
  if (!start) return undefined;
  if (!tokens.accept("TO")) return [start, start];
  const end = acceptUnit(units.slice(units.indexOf(start) + 1));
  if (!end) throw tokens.unexpected(`a unit smaller than ${start.toUpperCase()}`);
  return [start, end];
}

function intervalType(tokens: Tokens): DataType {
  const yearMonth = unitRange(tokens, YEAR_MONTH_UNITS);
  if (yearMonth) return types.yearMonthOf(...yearMonth);
  const dayTime = unitRange(tokens, DAY_TIME_UNITS);
  return dayTime ? types.dayTimeOf(...dayTime) : types.CALENDAR_INTERVAL;
}

function field(tokens: Tokens, depth: number, inner = dataType): Field {
  const name = tokens.name();
  tokens.accept(":");
  const type = inner(tokens, depth);
  const nullable = !tokens.accept("NOT", "NULL");
  if (!tokens.accept("COMMENT")) return types.fieldOf(name, type, nullable);
  if (tokens.peek().kind !== "string") throw tokens.unexpected("a comment in quotes");
  return types.fieldOf(name, type, nullable, Object.freeze({ comment: tokens.next().text }));
}

function nestedType(tokens: Tokens, kind: string, depth: number): DataType {
  checkTypeDepth(depth);
  if (kind === "STRUCT" && (tokens.accept("<>") || tokens.accept("<", ">")))
    return types.structOf([]);
  if (!tokens.accept("<")) {
    const example = { ARRAY: "ARRAY<INT>", MAP: "MAP<STRING, INT>" }[kind] ?? "STRUCT<a: INT>";
    throw tokens.error(
      `${kind} needs the types inside it, as in ${example}.`,
      "INCOMPLETE_TYPE_DEFINITION",
    );
  }
  let type: DataType;
  if (kind === "STRUCT") {
    type = types.structOf(tokens.list(() => field(tokens, depth, declaredType)));
  } else if (kind === "ARRAY") {
    type = types.arrayOf(declaredType(tokens, depth));
  } else {
    const keyType = declaredType(tokens, depth);
    tokens.expect(",");
    type = types.mapOf(keyType, declaredType(tokens, depth));
  }
  tokens.expect(">");
  return type;
}

/** A type as a table declares it, with the lengths of CHAR and VARCHAR. */
export function declaredType(tokens: Tokens, depth = 0): DataType {
  if (!tokens.atName()) throw tokens.unexpected("a data type");
  const { key } = tokens.peek();
  const since = CLUSTER_TYPES.get(key);
  if (since) {
    tokens.since(since, `the type ${key}`, "UNSUPPORTED_DATATYPE");
    throw tokens.unsupported(`The type ${key}`);
  }
  const token = tokens.next();
  const name = token.text.toUpperCase();
  if (name === "STRING" && tokens.at("COLLATE")) throw tokens.unsupported("A collation");
  if (name === "TIMESTAMP" && (tokens.at("WITHOUT", "TIME") || tokens.at("WITH", "LOCAL")))
    tokens.since("4.3", "this spelling of TIMESTAMP_NTZ or TIMESTAMP_LTZ");
  if (name === "TIMESTAMP" && tokens.accept("WITHOUT", "TIME", "ZONE")) return types.TIMESTAMP_NTZ;
  if (name === "TIMESTAMP") tokens.accept("WITH", "LOCAL", "TIME", "ZONE");
  const plain = PLAIN_TYPES.get(name);
  if (plain) return plain;
  if (["DECIMAL", "DEC", "NUMERIC"].includes(name)) return decimalType(tokens);
  if (["ARRAY", "MAP", "STRUCT"].includes(name)) return nestedType(tokens, name, depth + 1);
  if (name === "INTERVAL") return intervalType(tokens);
  if (["VARCHAR", "CHAR", "CHARACTER"].includes(name)) {
    if (!tokens.at("(")) {
      throw tokens.error(
        `Spark's ${name} needs a length. For text of any length, write STRING.`,
        "DATATYPE_MISSING_SIZE",
        token,
      );
    }
    const length = Number(tokens.parenthesized(() => tokens.digits()));
    return limitedString({ length, isPadded: name !== "VARCHAR" });
  }
  const hint = name === "ROW" ? " Presto's ROW(a INT) is STRUCT<a: INT> in Spark." : "";
  throw tokens.error(
    `${quoted(token.text)} is not a data type.${hint}`,
    "UNSUPPORTED_DATATYPE",
    token,
  );
}

export function dataType(tokens: Tokens, depth = 0): DataType {
  return withoutLimits(declaredType(tokens, depth));
}

function whole<Result>(text: string, rule: (tokens: Tokens) => Result): Result {
  const tokens = new Tokens(text);
  const result = withinLimits(() => rule(tokens));
  tokens.expectEnd();
  return result;
}

/** A type given by a user, as an object or as text such as "array<int>". */
export function dataTypeFrom(given: unknown): DataType {
  if (isDataType(given)) return given;
  if (typeof given === "string") return whole(given, dataType);
  const advice = typeof given === "function" ? " Call it, as in IntegerType()." : "";
  throw invalidArgument(`A data type is needed here, not ${describeJsValue(given)}.${advice}`);
}

/** A schema given by a user, as a StructType or as text such as "id INT, tags ARRAY<STRING>". */
export function schemaFrom(given: unknown): StructOf {
  const type =
    typeof given === "string" && !/^\s*struct\s*</i.test(given) ?
      whole(given, (tokens) => types.structOf(tokens.list(() => field(tokens, 1))))
    : dataTypeFrom(given);
  if (type.kind === "struct") return type;
  throw invalidArgument(`A schema must be a struct of columns, not ${type.simpleString()}.`);
}

/** Text that is one type, or a list of columns. A column's name is followed by its type. */
export function typeOrSchemaFrom(text: string): DataType {
  try {
    return dataTypeFrom(text);
  } catch (error) {
    if (!/^\s*(`|\w+[\s:]+\w)/.test(text)) throw error;
    return schemaFrom(text);
  }
}
