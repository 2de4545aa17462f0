import { add, F } from "./recipe.js";

add("T T : T", "coalesce nvl");
add("b T T : T", (test, a, b) => F.when(test, a).otherwise(b));
add("b T : T", "when");
for (const kind of "i l d f n w s x day at wall span is r".split(" ")) {
  add(`${kind} ${kind} : ${kind}`, "greatest least nullif");
  add(`${kind} ${kind} : b`, ".eq .lt .geq .eqNullSafe");
  add(`${kind} ${kind} ${kind} : b`, ".isin .between");
  add(`${kind} : b`, ".isNull");
  add(`${kind} : i`, (value) => F.hash(value).mod(7));
}
for (const kind of "i l y d n w b day at wall span is m r rs".split(" "))
  add(`${kind} : s`, (value) => value.cast("string"));
for (const [kind, type] of Object.entries({
  i: "int",
  l: "long",
  y: "tinyint",
  d: "double",
  f: "float",
  n: "decimal(7,2)",
  w: "decimal(38,10)",
  b: "boolean",
})) {
  for (const from of ["num", "s", "b"]) {
    add(`${from} : ${kind}!`, (value) => value.cast(type));
    add(`${from} : ${kind}`, (value) => value.try_cast(type));
  }
}
for (const kind of ["i", "l", "d", "n"]) {
  add(`${kind} ${kind} : ${kind}`, ".plus .minus try_add try_multiply try_mod");
  add(`${kind} i : ${kind}!`, ".multiply .mod pmod");
  add(`${kind} : ${kind}`, "abs negative", (x) => F.round(x, 1));
  add(`${kind} : ${kind}!`, (x) => F.bround(x, -1));
}
add("num num : num!", ".plus .multiply .divide .mod try_divide greatest coalesce");
add("num : num!", "floor ceil round");
add("num num : b", ".eq .gt");
add("num s : b!", ".eq .lt");
add("s num : num!", ".plus coalesce");
add("num : d!", "sqrt signum rint cbrt log1p");
add("d d : d", "nanvl");
add("d : b", "isnan");
add("i i : i", ".bitwiseAND .bitwiseXOR");
add(
  "l : l!",
  (x) => F.shiftleft(x, 33),
  (x) => F.shiftrightunsigned(x, 1),
);
add("l : i", "bit_count");
add("l : s", "hex bin");
add("b b : b", ".and .or .eq");
add("b : b", ".not");

add("T T T : T", "nvl2");
add(
  "num : num!",
  "nullifzero zeroifnull positive sign",
  (x) => F.floor(x, F.lit(-1)),
  (x) => F.ceil(x, F.lit(1)),
);
add("w w : w!", ".plus .minus .multiply .divide .mod pmod");
add("w : w", "abs negate");
add("f f : f!", ".plus .multiply .mod nanvl");
add("y y : y!", ".plus .multiply .bitwiseOR try_subtract");
add("i : i", "bitwise_not", (x) => F.shiftright(x, 35));
add("l y : y!", "bit_get");
add("y : l", "factorial");
add("num num num y : l!", "width_bucket");
add("num : b!", ".isNaN", (x) => x.isin(1, 2.5, null));
add("s : s!", (s) => F.conv(s, 16, -2));
// Rounded, since the last digits depend on the maths library.
for (const name of ["ln", "log", "log2", "atan", "tanh", "asinh", "acos"])
  add("num : d!", (x) => F.round(F[name](x), 6));
