// A table's columns as TypeScript: the calls that make its schema, and the type of its rows.
// Names and comments come from outside, so each goes through `stringText` or `commentLines`.

import { match, P } from "ts-pattern";
import type { AtomicType, FieldShape, Shape } from "./shapes.js";

const INDENT = "  ";

/** Characters that end a line in JS, or that hide or reorder text in an editor. */
const UNSEEN = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\uFEFF\u202A-\u202E\u2066-\u2069]/gu;

export function stringText(text: string): string {
  const escaped = (char: string): string =>
    `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(UNSEEN, escaped);
}

/** A doc comment. The text can neither end it nor be taken for a tag, such as `@ts-ignore`. */
export function commentLines(text = ""): string[] {
  const lines = text
    .trim()
    .split(/\r\n|[\r\n\u2028\u2029]/)
    .map((line) =>
      line
        .replace(UNSEEN, " ")
        .replaceAll("*/", "*\\/")
        .replace(/(?<!\w)@/g, "\\@")
        .trimEnd(),
    );
  if (lines.length === 1) return lines[0] === "" ? [] : [`/** ${lines[0]} */`];
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"];
}

function block(opening: string, lines: readonly string[], closing: string): string {
  if (lines.length === 0) return opening + closing;
  const indented = lines.flatMap((line) => line.split("\n")).map((line) => INDENT + line);
  return [opening, ...indented, closing].join("\n");
}

/** The constructor of each type, and the JS type of its values. */
const ATOMIC = {
  void: ["NullType", "null"],
  boolean: ["BooleanType", "boolean"],
  byte: ["ByteType", "number"],
  short: ["ShortType", "number"],
  int: ["IntegerType", "number"],
  long: ["LongType", "number"],
  float: ["FloatType", "number"],
  double: ["DoubleType", "number"],
  decimal: ["DecimalType", "Decimal"],
  string: ["StringType", "string"],
  binary: ["BinaryType", "Uint8Array"],
  date: ["DateType", "Date"],
  timestamp: ["TimestampType", "Date"],
  timestamp_ntz: ["TimestampNTZType", "Date"],
  calendar_interval: ["CalendarIntervalType", "Interval"],
  year_month: ["YearMonthIntervalType", "Interval"],
  day_time: ["DayTimeIntervalType", "Interval"],
} satisfies Record<AtomicType["kind"], [maker: string, value: string]>;

const OUR_CLASSES = ["Decimal", "Interval"];

function argumentsOf(type: AtomicType): string[] {
  return match(type)
    .with({ kind: "decimal" }, ({ precision, scale }) => [`${precision}`, `${scale}`])
    .with({ kind: P.union("year_month", "day_time") }, ({ start, end }) =>
      [start, end].map(stringText),
    )
    .otherwise(() => []);
}

/** The last argument of a constructor that allows null unless it is told otherwise. */
const unlessNullable = (nullable: boolean): string[] => (nullable ? [] : ["false"]);

/** Writes types, and notes what they need imported. */
export class TypeWriter {
  readonly imports = new Set<string>();

  constructor(private readonly readsBigint: boolean) {}

  schema(fields: readonly FieldShape[]): string {
    const lines = fields.flatMap(({ name, shape, nullable, comment }) => [
      ...commentLines(comment),
      `${this.#call("StructField", stringText(name), this.#dataType(shape), ...unlessNullable(nullable))},`,
    ]);
    return this.#call("StructType", block("[", lines, "]"));
  }

  row(fields: readonly FieldShape[]): string {
    const lines = fields.flatMap(({ name, shape, nullable, comment }) => [
      ...commentLines(comment),
      `${/^[A-Za-z_$][\w$]*$/.test(name) ? name : stringText(name)}: ${this.#valueType(shape, nullable)};`,
    ]);
    return block("{", lines, "}");
  }

  #call(maker: string, ...args: string[]): string {
    this.imports.add(maker);
    return `${maker}(${args.join(", ")})`;
  }

  #atomic({ kind }: AtomicType): readonly string[] {
    return kind === "long" && this.readsBigint ? ["Int64Type", "bigint"] : ATOMIC[kind];
  }

  #dataType(shape: Shape): string {
    return match(shape)
      .with({ kind: "atomic" }, ({ type }) =>
        this.#call(this.#atomic(type)[0], ...argumentsOf(type)),
      )
      .with({ kind: "array" }, ({ element, hasNulls }) =>
        this.#call("ArrayType", this.#dataType(element), ...unlessNullable(hasNulls)),
      )
      .with({ kind: "map" }, ({ key, value, hasNulls }) =>
        this.#call(
          "MapType",
          this.#dataType(key),
          this.#dataType(value),
          ...unlessNullable(hasNulls),
        ),
      )
      .with({ kind: "struct" }, ({ fields }) => this.schema(fields))
      .exhaustive();
  }

  #valueType(shape: Shape, nullable: boolean): string {
    const type = match(shape)
      .with({ kind: "atomic" }, (atomic) => this.#atomic(atomic.type)[1])
      .with({ kind: "array" }, ({ element, hasNulls }) => {
        const text = this.#valueType(element, hasNulls);
        return hasNulls ? `(${text})[]` : `${text}[]`;
      })
      .with(
        { kind: "map" },
        ({ key, value, hasNulls }) =>
          `Map<${this.#valueType(key, false)}, ${this.#valueType(value, hasNulls)}>`,
      )
      .with({ kind: "struct" }, ({ fields }) => this.row(fields))
      .exhaustive();
    if (OUR_CLASSES.includes(type)) this.imports.add(`type ${type}`);
    return nullable && type !== "null" ? `${type} | null` : type;
  }
}
