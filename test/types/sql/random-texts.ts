// Seeded SQL expressions. Now and then a part is of the wrong kind, which Spark may or may not cast.

import type { Chance } from "../../spark/random/chance.js";

type Kind = "number" | "string" | "boolean" | "array" | "map" | "struct" | "date";

const LEAVES: Record<Kind, string[]> = {
  number: ["id", "N", "`n`", "at.n", "AT['N']", "1", "-2", "0", "1.5", "2L", "1e1", "3D", "NULL"],
  string: ["word", "TEXT", "'a'", "'1'", '"b"', "'it''s'", "'\\\\d'", "NULL"],
  boolean: ["true", "FALSE", "NULL"],
  array: ["xs", "YS", "array()", "array(1, NULL)"],
  map: ["m", "map('a', 1)"],
  struct: ["at", "named_struct('n', 1)"],
  date: ["DATE '2024-01-31'", "timestamp '2024-01-31 10:00:00'", "current_date"],
};

/** `$kind` is any expression of that kind. Few have brackets, so precedence decides what they mean. */
const FORMS: Record<Kind, string[]> = {
  number: [
    "$number + $number",
    "$number - $number",
    "$number * $number",
    "$number / $number",
    "$number % $number",
    "$number DIV $number",
    "$number & $number",
    "- $number",
    "($number)",
    "coalesce($number, $number)",
    "greatest($number, $number)",
    "round($number, 1)",
    "abs($number)",
    "IF($boolean, $number, $number)",
    "CASE WHEN $boolean THEN $number END",
    "case $number when $number then $number else $number end",
    "length($string)",
    "CAST($string AS INT)",
    "try_cast($string AS decimal(10, 2))",
    "$string::double",
    "size($array)",
    "$array[0]",
    "$map['a']",
    "$struct.n",
    "year($date)",
    "datediff($date, $date)",
    "aggregate($array, 0, (id, x) -> id + x)",
    "array_max($array)",
  ],
  string: [
    "$string || $string",
    "upper($string)",
    "trim($string)",
    "substring($string, 1, $number)",
    "concat_ws('-', $string, $string)",
    "nvl($string, $string)",
    "CAST($number AS STRING)",
    "date_format($date, 'y')",
    "regexp_replace($string, $string, 'b')",
  ],
  boolean: [
    "$number > $number",
    "$number = $number",
    "$number <=> $number",
    "$string <> $string",
    "$date <= $date",
    "$number IS NULL",
    "$string is not null",
    "$boolean IS NOT TRUE",
    "$number IS DISTINCT FROM $number",
    "$number IN ($number, $number)",
    "$number NOT IN (1, 2)",
    "$number BETWEEN $number AND $number",
    "$number NOT BETWEEN $number AND $number",
    "$string LIKE 'a%'",
    "$string NOT RLIKE $string",
    "$boolean AND $boolean",
    "$boolean OR $boolean",
    "NOT $boolean",
    "($boolean)",
    "exists($array, n -> $boolean)",
    "array_contains($array, $number)",
  ],
  array: [
    "array($number, $number)",
    "filter($array, n -> $boolean)",
    "filter($array, (n, id) -> n IS NOT NULL AND $boolean)",
    "transform($array, (n, ID) -> $number)",
    "zip_with($array, $array, (id, n) -> $number)",
    "concat($array, $array)",
    "array_sort($array)",
    "array_append($array, $number)",
    "map_values($map)",
    "CAST($array AS ARRAY<DOUBLE>)",
  ],
  map: [
    "map('a', $number)",
    "map_filter($map, (word, n) -> $boolean)",
    "transform_values($map, (word, n) -> $number)",
    "map_zip_with($map, $map, (word, id, n) -> $number)",
  ],
  struct: ["struct($number AS n)", "struct(n, $string)", "coalesce($struct, $struct)"],
  date: ["$date + INTERVAL 1 DAY", "date_add($date, 1)", "to_date($string)"],
};

const KINDS = Object.keys(FORMS) as Kind[];

export function randomText(chance: Chance, wanted = chance.pick(KINDS), depth = 3): string {
  const kind = chance.oneIn(12) ? chance.pick(KINDS) : wanted;
  if (depth === 0 || (depth < 3 && chance.oneIn(3))) return chance.pick(LEAVES[kind]);
  return chance
    .pick(FORMS[kind])
    .replace(/\$(\w+)/g, (_, inner) => randomText(chance, inner, depth - 1));
}
