import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { status } from "@grpc/grpc-js";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createDataFrame, createSession } from "flintframe";
import { typeMessage } from "../../src/connect/encode/data-types.js";
import { STRING, BOOLEAN } from "../../src/data/schema/types.js";
import { pack } from "../../src/data/vectors/pack.js";
import { writeArrow } from "../../src/io/codecs/arrow/write.js";
import { dataTypeFrom, schemaFrom } from "../../src/sql/parser/data-types.js";
import { COMPLETE, sparkError, startFake } from "../connect/fake-server.js";
import { checkerOf, ROOT } from "../types/compilers.js";
import { scratchFolder } from "../types/scratch.js";
import { flintframe } from "./command.js";

const scratch = scratchFolder();
const PARQUET = join(ROOT, "test/io/columnar/parquet");

function column(name: string, type: string | object, comment?: string, nullable = true) {
  const data_type = typeof type === "string" ? typeMessage(dataTypeFrom(type)) : type;
  return { name, data_type, nullable, metadata: comment && JSON.stringify({ comment }) };
}

const struct = (...fields: object[]) => ({ struct: { fields } });

/** A server with these tables, by their full names. */
function clusterOf(tables: Record<string, object[]>) {
  const listing = schemaFrom("tableName STRING, isTemporary BOOLEAN");
  return startFake({
    AnalyzePlan({ schema }) {
      const name = schema.plan.root.read?.named_table.unparsed_identifier;
      if (name === undefined) return { schema: { schema: typeMessage(listing) } };
      if (name in tables) return { schema: { schema: struct(...tables[name]) } };
      return Promise.reject(sparkError("TABLE_OR_VIEW_NOT_FOUND", "No such table.\n'Relation"));
    },
    ExecutePlan({ plan }) {
      if (plan.command) return [{ sql_command_result: { relation: { range: {} } } }, COMPLETE];
      const names = [...Object.keys(tables).map((name) => name.split(".")[1]), "passing"];
      const vectors = [
        pack(STRING, names),
        pack(
          BOOLEAN,
          names.map((it) => it === "passing"),
        ),
      ];
      const data = writeArrow(listing, { length: names.length, vectors });
      return [
        { schema: typeMessage(listing), arrow_batch: { data, row_count: names.length } },
        COMPLETE,
      ];
    },
  });
}

const ORDERS = [
  column("id", "BIGINT", "The order's number.", false),
  column("total", "DECIMAL(10, 2)"),
  column("raw", { variant: {} }),
  column(
    "ship to",
    struct(column("city", "STRING", "As typed.\nMay be abroad."), column("at", { time: {} })),
  ),
];

describe("the tables of a cluster", () => {
  test("become a module, with comments, and without the columns that cannot be collected", async () => {
    const { url } = await clusterOf({ "sales.order_items": ORDERS });
    const result = await flintframe("types", url, "sales.order_items");
    expect(result.status).toBe(0);
    expect(result.error).toMatch(
      /warning: .*"raw" is left out: VARIANT.*\n.*"ship to.at" is left out/,
    );
    expect(result.out).toMatchInlineSnapshot(`
      "// Written by \`flintframe types\`. Do not edit it: run the command again.

      // prettier-ignore
      import {
        DecimalType,
        LongType,
        StringType,
        StructField,
        StructType,
        type Decimal,
      } from "flintframe";

      /**
       * The schema of the table "sales.order_items".
       * "raw" is left out: VARIANT cannot be collected.
       * "ship to.at" is left out: TIME cannot be collected.
       */
      // prettier-ignore
      export const orderItemsSchema = StructType([
        /** The order's number. */
        StructField("id", LongType(), false),
        StructField("total", DecimalType(10, 2)),
        StructField("ship to", StructType([
          /**
           * As typed.
           * May be abroad.
           */
          StructField("city", StringType()),
        ])),
      ]);

      /** A row of the table "sales.order_items". */
      // prettier-ignore
      export type OrderItemsRow = {
        /** The order's number. */
        id: number;
        total: Decimal | null;
        "ship to": {
          /**
           * As typed.
           * May be abroad.
           */
          city: string | null;
        } | null;
      };
      "
    `);
  });

  test("are listed from a database, and the cluster's config is left alone", async () => {
    const fake = await clusterOf({ "sales.b": ORDERS, "sales.a": ORDERS, "sales.old": ORDERS });
    vi.stubEnv("SPARK_REMOTE", fake.url);
    onTestFinished(() => void vi.unstubAllEnvs());
    const { out } = await flintframe("types", "-d", "sales", "-t", "sales.a", "--exclude", "OLD");
    expect(out.match(/(?<=export const )\w+/g)).toEqual(["aSchema", "bSchema"]);
    expect(fake.requests("Config").filter(({ operation }) => operation.set)).toEqual([]);
    expect(fake.requests("ReleaseSession")).toHaveLength(1);
  });

  test("keep their other columns beside one of a user-defined type", async () => {
    const vector = { udt: { sql_type: struct(column("size", "INT")) } };
    const { url } = await clusterOf({ t: [column("label", "DOUBLE"), column("features", vector)] });
    const { out, error } = await flintframe("types", url, "t");
    expect(error).toContain('"features" is left out: a user-defined type');
    expect(out).toContain("type TRow = {\n  label: number | null;\n}");
  });

  test("get names that differ and are valid", async () => {
    const names = [
      "a.orders",
      "b.orders",
      "b.`or-ders`",
      "b.or_ders",
      "c.`2024`",
      "c.`注文`",
      "c.EVENTS",
    ];
    const { url } = await clusterOf(Object.fromEntries(names.map((name) => [name, ORDERS])));
    const { out } = await flintframe("types", url, ...names);
    expect(out.match(/(?<=export type )\S+/g)).toMatchInlineSnapshot(`
      [
        "AOrdersRow",
        "BOrDersRow",
        "BOrDers2Row",
        "BOrders3Row",
        "EventsRow",
        "Table2024Row",
        "注文Row",
      ]
    `);
  });

  test("have a schema and a row type that agree, whatever the names and comments say", async () => {
    const texts = [
      "*/ throw 1; /*",
      '"); throw 1; ("',
      "a\u2028throw 1",
      "@ts-expect-error",
      "${x}\\",
      "__proto__",
      "*\0/",
    ];
    const types = [
      ..."BOOLEAN TINYINT SMALLINT INT BIGINT FLOAT DOUBLE STRING BINARY DATE VOID".split(" "),
      ...["TIMESTAMP", "TIMESTAMP_NTZ", "INTERVAL", "INTERVAL YEAR", "INTERVAL HOUR TO SECOND"],
      ...["MAP<DATE, ARRAY<STRUCT<a: DECIMAL(3, 1) NOT NULL>>>", "ARRAY<ARRAY<VOID>>"],
    ];
    const columns = [
      ...texts.map((text) => column(text, "INT", text)),
      ...types.map((type, i) => column(`c${i}`, type, undefined, i % 2 === 0)),
      column("full", { array: { element_type: { long: {} } } }),
      column("whole", { map: { key_type: { string: {} }, value_type: { long: {} } } }),
      ...Array.from({ length: 300 }, (_, i) => column(`wide${i}`, "STRING")),
    ];
    const { url } = await clusterOf({ "`*/`.t": columns });
    const files: string[] = [];
    for (const flags of [[], ["--bigint"]]) {
      const { out } = await flintframe("types", url, "`*/`.t", ...flags);
      const use = `
        import { createDataFrame, createSession, type DataFrame, type SchemaRow } from "flintframe";
        type Same<A, B> = [A, B] extends [B, A] ? true : false;
        export const same: Same<TRow, SchemaRow<typeof tSchema>> = true;
        export const fixture = (rows: TRow[]): DataFrame<TRow> => createDataFrame(rows, tSchema);
        export const table = (): DataFrame<TRow> => createSession().table("t", tSchema);
        export const long: TRow["c4"] = ${flags.length > 0 ? "1n" : "1"};`;
      files.push(scratch.write(`agree${flags.length}.mts`, out + use));
    }
    const checker = checkerOf(files);
    expect(files.flatMap((file) => checker.check(file))).toEqual([]);
    const { tSchema } = await import(files[0]);
    expect(typeMessage(tSchema)).toEqual(
      struct(
        ...columns.map((it) => ({ ...it, metadata: undefined, data_type: expect.anything() })),
      ),
    );
    expect(
      tSchema.fields
        .slice(texts.length, texts.length + types.length)
        .map((it) => it.dataType.simpleString()),
    ).toEqual(types.map((type) => dataTypeFrom(type).simpleString()));
  });
});

describe("--check", () => {
  test("passes until the cluster drifts, and then says how and writes nothing", async () => {
    const tables = { "sales.orders": [column("id", "INT"), column("note", "STRING")] };
    const { url } = await clusterOf(tables);
    const file = join(scratch.folder, "new/folder/tables.ts");
    const args = ["types", url, "sales.orders", "--out", file];
    expect(await flintframe(...args, "--check")).toMatchObject({
      status: 1,
      error: expect.stringContaining("does not exist"),
    });
    expect(existsSync(file)).toBe(false);
    expect(await flintframe(...args)).toEqual({
      status: 0,
      out: "",
      error: `Wrote 1 table to ${file}.\n`,
    });
    const written = readFileSync(file, "utf8").replaceAll("\n", "\r\n");
    writeFileSync(file, written);
    expect((await flintframe(...args, "--check")).status).toBe(0);

    tables["sales.orders"].reverse();
    expect(await flintframe(...args, "--check")).toMatchObject({
      status: 1,
      error: expect.stringContaining("order of the columns"),
    });
    tables["sales.orders"][1] = column("id", "BIGINT");
    const drifted = await flintframe(...args, "--check");
    expect(drifted.status).toBe(1);
    expect(drifted.error.split("\n").slice(1, -2)).toEqual([
      '  - ordersSchema: StructField("id", IntegerType()),',
      '  + ordersSchema: StructField("id", LongType()),',
    ]);
    expect(readFileSync(file, "utf8")).toBe(written);
  });
});

describe("Parquet", () => {
  async function schemaOfModule(path: string) {
    const { out, status, error } = await flintframe("types", path);
    expect(status, error).toBe(0);
    const module = await import(scratch.write(`${crypto.randomUUID()}.mts`, out));
    return { schema: Object.values(module)[0] as never, error, out };
  }

  test("gives the schema that reading gives, for each file that can be read", async () => {
    let compared = 0;
    for (const name of readdirSync(PARQUET).filter((it) => it.endsWith(".parquet"))) {
      const path = join(PARQUET, name);
      const frame = await createSession({ onWarning: vi.fn() })
        .read.parquet(path)
        .catch(() => undefined);
      if (!frame) continue;
      expect(typeMessage((await schemaOfModule(path)).schema), name).toEqual(
        typeMessage(frame.schema),
      );
      compared++;
    }
    expect(compared).toBeGreaterThan(20);
  });

  test("has the partition columns of a folder", async () => {
    const path = join(scratch.folder, "events");
    await createDataFrame([[2024, "a"]], "year INT, name STRING")
      .write.partitionBy("year")
      .parquet(path);
    expect((await schemaOfModule(path)).out).toContain(
      "type EventsRow = {\n  name: string | null;\n  year: number | null;\n}",
    );
  });

  test.for(["spark-variant", "pyarrow-time", "pyarrow-nanos"])(
    "leaves out the column of %s that cannot be read",
    async (name) => {
      const path = join(PARQUET, `${name}.parquet`);
      const { schema, error } = await schemaOfModule(path);
      expect(error).toMatch(/^warning: .* is left out/);
      expect(
        await (await createSession().read.schema(schema).parquet(path)).count(),
      ).toBeGreaterThan(0);
    },
  );
});

describe("failures", () => {
  test.for([
    [["typs"], /only command/],
    [["types"], /Name a cluster's tables/],
    [["types", "--tabel", "t"], /Unknown option '--tabel'\. See/],
    [["types", "--out"], /--out <value>' argument missing/],
    [["types", "a.parquet", "--check"], /--check needs/],
    [["types", "sc://127.0.0.1:1"], /Name some tables/],
    [["types", "-t", "t"], /Name the cluster/],
    [["types", "no/such.parquet"], /PATH_NOT_FOUND/],
    [["types", join(ROOT, "package.json")], /package\.json cannot be read as Parquet/],
  ] as const)("%j is told in one line", async ([args, words]) => {
    vi.stubEnv("SPARK_REMOTE", "");
    onTestFinished(() => void vi.unstubAllEnvs());
    const { status, out, error } = await flintframe(...args);
    expect({ status, out }).toEqual({ status: 2, out: "" });
    expect(error).toMatch(words);
    expect(error).toMatch(/^error: .*\n$/);
  });

  test("a missing table is named, and no file is written", async () => {
    const { url } = await clusterOf({ "a.b": ORDERS });
    const file = join(scratch.folder, "never.ts");
    expect(await flintframe("types", url, "a.b", "a.c", "-o", file)).toMatchObject({
      status: 2,
      error: "error: The table a.c cannot be read. [TABLE_OR_VIEW_NOT_FOUND] No such table.\n",
    });
    expect(existsSync(file)).toBe(false);
  });

  test("a file of the user's own is not overwritten", async () => {
    const file = scratch.write("own.ts", "export const mine = 1;");
    const { error } = await flintframe("types", join(PARQUET, "polars.parquet"), "-o", file);
    expect(error).toMatch(/was not written by flintframe/);
    expect(readFileSync(file, "utf8")).toBe("export const mine = 1;");
  });

  test("no token is printed, wherever it is put", async () => {
    const refusal = { code: status.UNAUTHENTICATED, details: "s3cret is no good" };
    const { url } = await startFake({ Version: () => Promise.reject(refusal) });
    const accepting = await clusterOf({ t: ORDERS });
    for (const args of [
      ["types", `${url}/;token=s3cret`, "t"],
      ["types", `${accepting.url}/;token=s3cret`, "t"],
      ["types", `${url.replace("//", "/")}/;token=s3cret`, "t"],
      ["types", `${url.replace("sc://", "")}/;token=s3cret`, "t"],
      ["types", accepting.url, "token=s3cret"],
      ["types", accepting.url, "--table", `${url}/;token=s3cret`],
      ["types", accepting.url, "t", "--token=s3cret"],
      ["types", accepting.url, "t", "--token", "s3cret"],
      [`${url}/;token=s3cret`],
    ]) {
      const printed = JSON.stringify(await flintframe(...args));
      expect(printed).toMatch(/error: |export const/);
      expect(printed).not.toContain("s3cret");
    }
  });
});

test.for([[[]], [["--help"]], [["types", "-h"]], [["help"]]])(
  "%j prints the help",
  async ([args]) => {
    expect(await flintframe(...args)).toEqual({
      status: 0,
      out: expect.stringMatching(/^Usage:/),
      error: "",
    });
  },
);
