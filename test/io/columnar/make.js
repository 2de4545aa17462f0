// Writes the fixtures that come from Polars and Arquero, and one in the layouts of older writers.

import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import process from "node:process";
import { URL } from "node:url";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writeColumn } from "hyparquet-writer/src/column.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";

const peers = createRequire(join(process.argv[2], "package.json"));
const pl = peers("nodejs-polars");
const aq = await import(peers.resolve("arquero"));
const save = (path, bytes) => writeFileSync(new URL(path, import.meta.url), bytes);

const polars = pl
  .DataFrame({
    count: pl.Series("count", [1, null, 4294967295], pl.UInt32),
    text: ["é", null, "longer than twelve bytes"],
    kind: ["b", "a", "b"],
    at: [new Date("2024-02-29T12:00:00.001Z"), null, new Date(-1)],
    list: [[1.5, null], [], null],
  })
  .withColumns(
    pl.col("kind").cast(pl.Categorical),
    pl.struct([pl.col("count"), pl.col("text")]).alias("both"),
  );
save("parquet/polars.parquet", polars.writeParquet({ compression: "zstd" }));
save("arrow/polars.arrow", polars.writeIPCStream());
save("arrow/polars-lz4.arrow", polars.writeIPC({ compression: "lz4" }));
save("arrow/polars-zstd.arrow", polars.writeIPC({ compression: "zstd" }));

const arquero = aq.table({
  id: [1, 2, null],
  word: ["a", null, "a"],
  day: [new Date("2024-02-29"), null, new Date("1969-12-31")],
  list: [[1.5], [], null],
});
save("arrow/arquero.arrow", arquero.toArrowIPC());

// Each column holds [1, 2] and then [], under the schema that some older writer gave a list.
const repeated = (name, more) => ({ name, repetition_type: "REPEATED", ...more });
const required = (name, more) => ({ name, repetition_type: "REQUIRED", ...more });
const int = { type: "INT32" };
const list = { converted_type: "LIST", num_children: 1 };
const group = { num_children: 1 };
const entries = [
  required("pairs", { converted_type: "MAP_KEY_VALUE", num_children: 1 }),
  repeated("map", { num_children: 2 }),
];
const paths = [
  [repeated("bare", int)],
  [repeated("bareGroup", group), required("a", int)],
  [required("twoLevels", list), repeated("element", int)],
  [required("avro", list), repeated("array", group), required("a", int)],
  [required("thrift", list), repeated("thrift_tuple", group), required("a", int)],
  [required("hive", list), repeated("bag", group), required("array_element", int)],
  [...entries, required("k", int)],
  [...entries, required("v", int)],
];
const root = { name: "schema", num_children: paths.length - 1 };
const MARK = 0x31524150;
const writer = new ByteWriter();
writer.appendUint32(MARK);
const columns = paths.map((path) => {
  const column = {
    element: required(path.at(-1).name, int),
    schemaPath: [root, ...path],
    codec: "UNCOMPRESSED",
    compressors: {},
  };
  const levels = { definitionLevels: [1, 1, 0], repetitionLevels: [0, 1, 0] };
  const pageData = { values: [1, 2, null], maxDefinitionLevel: 1, ...levels };
  return writeColumn({ writer, column, pageData }).chunk;
});
writeMetadata(writer, {
  version: 1,
  schema: [root, ...new Set(paths.flat())],
  num_rows: 2n,
  row_groups: [{ columns, num_rows: 2n, total_byte_size: BigInt(writer.offset) }],
});
writer.appendUint32(MARK);
save("parquet/old-layouts.parquet", writer.getBytes());
