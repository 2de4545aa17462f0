// Seeded programs as text, over rows that have a null wherever their schema allows one.

import type { Chance } from "../spark/random/chance.js";

const SCHEMA =
  "id INT NOT NULL, n INT, word STRING NOT NULL, text STRING, xs ARRAY<INT>, " +
  "ys ARRAY<INT> NOT NULL, m MAP<STRING, INT>, at STRUCT<n: INT>";

export const FRAMES = `
  const left = spark.createDataFrame(
    [
      { id: 1, n: 2, word: "a", text: "7", xs: [1, null], ys: [3], m: { a: 1, b: null }, at: { n: 1 } },
      { id: 2, n: null, word: "", text: null, xs: null, ys: [], m: null, at: null },
      { id: 3, n: 0, word: "b", text: "x", xs: [], ys: [0, 2], m: {}, at: { n: null } },
    ],
    "${SCHEMA}",
  );
  const right = spark.createDataFrame([{ id: 1, rate: 1.5 }, { id: 9, rate: 2.5 }]);`;

type Kind = "number" | "string" | "boolean" | "array" | "map" | "struct";
type Columns = Readonly<Record<string, Kind>>;

const LEFT: Columns = {
  id: "number",
  n: "number",
  word: "string",
  text: "string",
  xs: "array",
  ys: "array",
  m: "map",
  at: "struct",
};

/** `$kind` is any expression of that kind. */
const FORMS: Record<Kind, string[]> = {
  number: [
    "$number.plus($number)",
    "$number.divide($number)",
    "$number.mod($number)",
    "F.coalesce($number, $number)",
    "F.greatest($number, $number)",
    "F.nullif($number, $number)",
    "F.when($boolean, $number)",
    "F.when($boolean, $number).otherwise($number)",
    "F.length($string)",
    '$string.cast("int")',
    '$string.try_cast("int")',
    "F.size($array)",
    "F.array_max($array)",
    "F.get($array, 1)",
    '$map.getItem("b")',
    '$struct.getField("n")',
    "F.aggregate($array, F.lit(0), (total, x) => total.plus(x))",
  ],
  string: [
    "F.upper($string)",
    "F.concat($string, $string)",
    'F.concat_ws("-", $string, $string)',
    '$number.cast("string")',
    "F.coalesce($string, $string)",
    'F.array_join($array.cast("array<string>"), "-")',
  ],
  boolean: [
    "$number.gt($number)",
    "$number.eqNullSafe($number)",
    "$number.isNotNull()",
    "$string.isNull()",
    "$number.isin(1, 2)",
    '$string.startsWith("a")',
    "$boolean.and($boolean)",
    "$boolean.or($boolean)",
    "$boolean.not()",
    "F.exists($array, (x) => x.gt($number))",
    "F.array_contains($array, 1)",
  ],
  array: [
    "F.array($number, $number)",
    "F.filter($array, (x) => x.isNotNull())",
    "F.filter($array, (x) => x.isNull().or(x.gt($number)))",
    "F.transform($array, (x) => x.plus($number))",
    "F.zip_with($array, $array, (a, b) => F.coalesce(a, b))",
    "F.array_compact($array)",
    "F.array_append($array, $number)",
    "F.map_values($map)",
  ],
  map: [
    'F.create_map(F.lit("b"), $number)',
    "F.map_filter($map, (k, v) => v.isNotNull())",
    "F.transform_values($map, (k, v) => F.coalesce(v, $number))",
    "F.map_zip_with($map, $map, (k, a, b) => a)",
  ],
  struct: ['F.struct($number.as("n"))', '$struct.withField("n", $number)'],
};

const CONSTANTS: Record<Kind, string> = {
  number: "F.lit(2)",
  string: 'F.lit("c")',
  boolean: "F.lit(true)",
  array: "F.array(F.lit(1))",
  map: 'F.create_map(F.lit("a"), F.lit(1))',
  struct: 'F.struct(F.lit(1).as("n"))',
};

const KINDS = Object.keys(FORMS) as Kind[];
const AGGREGATES = ["F.sum", "F.avg", "F.max", "F.count", "F.first", "F.stddev"];
const JOINS = ["inner", "left", "right", "full"];

class Program {
  columns = LEFT;
  text = "left";
  #added = 0;

  constructor(readonly chance: Chance) {}

  #named(kind: Kind): string[] {
    return Object.keys(this.columns).filter((name) => this.columns[name] === kind);
  }

  #expression(kind: Kind, isScoped: boolean, depth: number): string {
    const names = this.#named(kind);
    if (depth > 0 && (names.length === 0 || !this.chance.oneIn(3))) {
      return this.chance
        .pick(FORMS[kind])
        .replace(/\$(\w+)/g, (_, inner) => this.#expression(inner, isScoped, depth - 1));
    }
    if (names.length === 0 || this.chance.oneIn(8)) return CONSTANTS[kind];
    const name = this.chance.pick(names);
    return isScoped ? `c.${name}` : `F.col("${name}")`;
  }

  /** An argument in the scoped form or with `col`. */
  argument(kind: Kind, around = (expression: string) => expression): string {
    const isScoped = this.chance.oneIn(2);
    const text = around(this.#expression(kind, isScoped, 2));
    return isScoped ? `(c) => ${text}` : text;
  }

  newName = () => `v${++this.#added}`;
  someNames = () => this.chance.some(Object.keys(this.columns), 3);

  add(call: string, columns = this.columns): void {
    this.text += `.${call}`;
    this.columns = columns;
  }
}

const only = (columns: Columns, names: string[]) =>
  Object.fromEntries(names.map((name) => [name, columns[name]]));

function withColumn(program: Program): void {
  const { chance, columns } = program;
  const [kind, name] = [chance.pick(KINDS), program.newName()];
  program.add(`withColumn("${name}", ${program.argument(kind)})`, { ...columns, [name]: kind });
}

const STEPS: ((program: Program) => void)[] = [
  withColumn,
  withColumn,
  withColumn,
  (program) => program.add(`filter(${program.argument("boolean")})`),
  (program) => program.add(`filter(F.col("${program.someNames()[0]}").isNotNull())`),
  (program) => program.add(`na.drop(${JSON.stringify(program.someNames())})`),
  (program) => program.add(`na.drop("all", ${JSON.stringify(program.someNames())})`),
  (program) => program.add(`na.fill(${program.chance.pick(["0", '""', "false"])})`),
  (program) => {
    const names = program.someNames();
    program.add(`select(${JSON.stringify(names)})`, only(program.columns, names));
  },
  (program) => {
    const { chance, columns } = program;
    const [name, explode] = [program.newName(), chance.pick(["F.explode", "F.explode_outer"])];
    const elements = program.argument("array", (array) => `${explode}(${array})`);
    program.add(`withColumn("${name}", ${elements})`, { ...columns, [name]: "number" });
  },
  (program) => {
    const { chance, columns } = program;
    const [name, call] = [program.newName(), chance.pick([...AGGREGATES, "F.lag"])];
    const over = (value: string) => `${call}(${value}).over(F.Window.orderBy(F.lit("")))`;
    const windowed = program.argument("number", over);
    program.add(`withColumn("${name}", ${windowed})`, { ...columns, [name]: "number" });
  },
  (program) => {
    const { chance, columns } = program;
    const keys = program.someNames().filter((name) => columns[name] !== "map");
    const [name, call] = [program.newName(), chance.pick(AGGREGATES)];
    const total = program.argument("number", (value) => `${call}(${value}).as("${name}")`);
    const grouping = `${chance.pick(["groupBy", "rollup"])}(${keys.map((key) => `"${key}"`)})`;
    program.add(`${grouping}.agg(${total})`, { ...only(columns, keys), [name]: "number" });
  },
  (program) => {
    const { chance, columns } = program;
    if (!columns.id || columns.rate) return;
    const call =
      chance.oneIn(4) ? "unionByName(right, true)" : `join(right, "id", "${chance.pick(JOINS)}")`;
    program.add(call, { ...columns, rate: "number" });
  },
];

/** An expression that gives a frame, from `left` and `right`. */
export function randomProgram(chance: Chance): string {
  const program = new Program(chance);
  for (let steps = 2 + chance.below(3); steps > 0; steps--) chance.pick(STEPS)(program);
  return program.text;
}
