import { add, F } from "./recipe.js";

const { lit } = F;

add(
  "s : s",
  "upper lower trim ltrim reverse initcap soundex",
  (s) => F.md5(s),
  (s) => F.regexp_replace(s, "[a-b]+|\\d", "<$0>"),
);
add("s s : s", "concat replace btrim", (a, b) => F.concat_ws("-", a, b));
add("s i i : s", "substring");
add("s i : s", "left right");
add("s y s : s", "lpad rpad");
add("s s i : s!", "split_part");
add("s : i", "length ascii octet_length", (s) => F.instr(s, "a"));
add("s s : i", "levenshtein find_in_set");
add("s s : b", ".contains .startsWith .endsWith .like .ilike");
add(
  "s : ss",
  (s) => F.split(s, ","),
  (s) => F.split(s, ""),
);
add(
  "r : s",
  (r) => r.getField("q"),
  (r) => F.to_json(r),
);
add("r : i", (r) => r.getField("p"));
add("i s : r", (p, q) => F.struct(p.as("p"), q.as("q")));
add("r i : r", (r, p) => r.withField("p", p));

add(
  "s : s",
  "quote url_encode try_url_decode sha1",
  (s) => F.mask(s),
  (s) => F.translate(s, "ab,", "B"),
  (s) => F.substring_index(s, ",", -2),
  (s) => F.regexp_extract(s, "(\\w)(\\w*)", 2),
);
add("s s : s", "rtrim trim");
add("s s y : s", "overlay");
add("s y : s", "repeat substr");
add("s y y : s", ".substr");
add("i s s : s!", "elt");
add("i : s", "chr");
add("s s y : i", "position");
add(
  "s : i",
  "bit_length",
  (s) => F.locate("b", s, 2),
  (s) => F.regexp_count(s, lit("\\p{L}")),
);
add(
  "s : b",
  (s) => s.rlike("^\\s*-?\\d"),
  (s) => F.like(s, lit("#%_"), lit("#")),
);
add(
  "s : ss",
  (s) => F.regexp_extract_all(s, lit("(\\d+)")),
  (s) => F.split(s, "[,.-]", 2),
);
add("num : s!", (x) => F.format_number(x, 1));
add("n : s", (n) => F.to_char(n, lit("99,990.00S")));
add("i s : s", (i, s) => F.format_string("%4d|%-3s", i, s));
add(
  "s : x",
  (s) => s.cast("binary"),
  (s) => F.encode(s, "UTF-16BE"),
  (s) => F.unhex(s),
  (s) => F.try_to_binary(s, lit("base64")),
);
add("x x : x", "concat");
add("x y y : x", "substring");
add("x y x : x", "lpad");
add(
  "x : s",
  "hex base64 md5",
  (x) => F.sha2(x, 224),
  (x) => F.decode(x, "ISO-8859-1"),
);
add("x : i", "length");
add("x : l!", "crc32");
add("x x : b", ".contains .startsWith");
for (const kind of "d f n w s x b day at wall span is m rs".split(" ")) {
  add(`${kind} : s`, (value) => F.to_json(F.struct(value.as("v"))));
  if (kind !== "m") add(`${kind} : s`, (value) => F.xxhash64(value).cast("string"));
}
add(
  "r : r",
  (r) => F.from_json(F.to_json(r), "p INT, q STRING"),
  (r) => F.from_csv(F.to_csv(r), "p INT, q STRING"),
);
add("m : m", (m) => F.from_json(F.to_json(m), "MAP<STRING, INT>"));
add("rs : s", (rs) => F.get_json_object(F.to_json(rs), "$[*].q"));
