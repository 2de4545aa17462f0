// One small table as people save it. Each form says what its warning must name.

export const SCHEMA = "id INT, name STRING, price DOUBLE, day DATE";

export const ROWS = [
  { id: 1, name: "Zoë €", price: 1234.5, day: new Date("2025-03-04") },
  { id: 2, name: "Bob", price: 0.25, day: new Date("2025-11-25") },
];

const CSV = "id,name,price,day\n1,Zoë €,1234.5,2025-03-04\n2,Bob,0.25,2025-11-25\n";
const SEMICOLONS = CSV.replaceAll(",", ";");

const OBJECTS = ROWS.map((row) => ({ ...row, day: row.day.toISOString().slice(0, 10) }));
const JSON_LINES = OBJECTS.map((row) => `${JSON.stringify(row)}\n`).join("");

const utf16 = (text) => Buffer.from(text, "utf16le");
const windows1252 = (text) => Buffer.from(text.replace("€", "\x80"), "latin1");

function utf32(text) {
  return Buffer.from(Uint32Array.from(text, (char: string) => char.codePointAt(0)!).buffer);
}

function savedForms(text) {
  return [
    { form: "nothing special", content: text },
    { form: "a byte-order mark", content: `\uFEFF${text}` },
    { form: "CRLF", content: text.replaceAll("\n", "\r\n") },
    { form: "CR", content: text.replaceAll("\n", "\r") },
    { form: "mixed line ends", content: text.replace("\n", "\r\n") },
    { form: "no last line end", content: text.trimEnd() },
    { form: "blank lines", content: `\n${text.replaceAll("\n", "\n\n  \n")}` },
    { form: "UTF-16", content: utf16(`\uFEFF${text}`), names: 'encoding="UTF-16"' },
    { form: "UTF-16BE", content: utf16(`\uFEFF${text}`).swap16(), names: 'encoding="UTF-16"' },
    { form: "UTF-16 with no mark", content: utf16(text), names: 'encoding="UTF-16LE"' },
    { form: "UTF-32", content: utf32(`\uFEFF${text}`), names: 'encoding="UTF-32"' },
    { form: "Windows-1252", content: windows1252(text), names: 'encoding="windows-1252"' },
  ];
}

export const CSV_FORMS = [
  ...savedForms(CSV),
  { form: "every cell in quotes", content: CSV.replace(/[^,\n]+/g, '"$&"') },
  { form: "semicolons", content: SEMICOLONS, names: 'sep=";"' },
  { form: "tabs", content: CSV.replaceAll(",", "\t"), names: 'sep="\\t"' },
  { form: "bars", content: CSV.replaceAll(",", "|"), names: 'sep="|"' },
  { form: "a sep= line", content: `sep=;\r\n${SEMICOLONS}`, names: 'sep=";"' },
  { form: "spaces after commas", content: CSV.replaceAll(",", ", "), names: "ignoreLeading" },
  { form: "decimal commas", content: SEMICOLONS.replaceAll(".", ","), names: "locale" },
  {
    form: "points between thousands",
    content: SEMICOLONS.replaceAll(".", ",").replace("1234", "1.234"),
    names: "locale",
  },
  {
    form: "spaces between thousands",
    content: SEMICOLONS.replaceAll(".", ",").replace("1234", "1\xA0234"),
    names: "locale",
  },
  { form: "rows of bare separators", content: `${CSV},,,\n,,,\n`, names: "2 rows" },
  { form: "a title", content: `Sales in 2025\n${CSV}`, names: "Sales in 2025" },
  { form: "a title with a comma", content: `Sales, by day\n\n${CSV}`, names: "title" },
  { form: "a padded title", content: `Sales,,,\n,,,\n${CSV}`, names: "title" },
  { form: "export details", content: `Report,Sales\nBy,Ann\n\n${CSV}`, names: "2 lines" },
  {
    form: "all that Excel does in Germany",
    content: windows1252(
      `Umsatz;;;\n;;;\n${SEMICOLONS.replaceAll(".", ",")}`.replaceAll("\n", "\r\n"),
    ),
    names: "decimal commas",
  },
];

export const JSON_FORMS = [
  ...savedForms(JSON_LINES),
  { form: "an array on one line", content: JSON.stringify(OBJECTS) },
  { form: "an indented array", content: JSON.stringify(OBJECTS, null, 2), names: "multiLine" },
  {
    form: "an array with an object on each line",
    content: `[\n${JSON_LINES.replace("\n", ",\n")}]\n`,
    names: "multiLine",
  },
  {
    form: "indented objects in a row",
    content: OBJECTS.map((row) => JSON.stringify(row, null, 2)).join("\n"),
    names: "multiLine",
  },
];
