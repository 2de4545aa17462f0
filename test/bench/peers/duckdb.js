import {
  DOUBLE,
  DuckDBDataChunk,
  DuckDBInstance,
  INTEGER,
  LIST,
  listValue,
  MAP,
  mapValue,
  VARCHAR,
} from "@duckdb/node-api";

const CHUNK_ROWS = 2048;
const TYPES = {
  id: INTEGER,
  value: INTEGER,
  score: DOUBLE,
  key: VARCHAR,
  label: VARCHAR,
  a: LIST(INTEGER),
  m: MAP(INTEGER, INTEGER),
};

const connection = await (await DuckDBInstance.create()).connect();

function duckValue(cell) {
  if (cell instanceof Map) return mapValue(Array.from(cell, ([key, value]) => ({ key, value })));
  return Array.isArray(cell) ? listValue(cell) : cell;
}

function typeOf(name, cell) {
  const hasStringKeys = cell instanceof Map && typeof [...cell.keys()][0] === "string";
  return hasStringKeys ? MAP(VARCHAR, INTEGER) : TYPES[name];
}

async function load(rows, table) {
  const names = Object.keys(rows[0]);
  const types = names.map((name) => typeOf(name, rows[0][name]));
  const columns = names.map((name, i) => `${name} ${types[i]}`);
  await connection.run(`CREATE OR REPLACE TABLE ${table} (${columns})`);
  const appender = await connection.createAppender(table);
  for (let start = 0; start < rows.length; start += CHUNK_ROWS) {
    const some = rows.slice(start, start + CHUNK_ROWS);
    const chunk = DuckDBDataChunk.create(types);
    chunk.setColumns(names.map((name) => some.map((row) => duckValue(row[name]))));
    appender.appendDataChunk(chunk);
  }
  appender.closeSync();
  return table;
}

async function collect(sql) {
  const result = await connection.runAndReadAll(sql);
  const rows = result.getRowObjectsJS();
  if (!result.columnTypes().some((type) => "keyType" in type)) return rows;
  const asMap = (entries) => new Map(entries.map(({ key, value }) => [key, value]));
  return rows.map(({ id, kept }) => ({ id, kept: asMap(kept) }));
}

const KEPT_ENTRIES = "list_filter(map_entries(m), lambda e: e.key > e.value)";

const KEPT_BY_NAME = "list_filter(map_entries(m), lambda e: e.key <> 'key 3' AND e.value > 42)";

export const engine = {
  name: "DuckDB",
  load,
  collect,
  queries: {
    map_filter: ({ rows }) => `SELECT id, map_from_entries(${KEPT_ENTRIES}) AS kept FROM ${rows}`,
    "map_filter, string keys": ({ rows }) =>
      `SELECT id, map_from_entries(${KEPT_BY_NAME}) AS kept FROM ${rows}`,
    filter: ({ rows }) => `SELECT id, list_filter(a, lambda x: x > 50) AS kept FROM ${rows}`,
    "sum(size(map_filter))": ({ rows }) =>
      `SELECT sum(len(${KEPT_ENTRIES}))::INT AS total FROM ${rows}`,
    groupBy: ({ rows }) => `SELECT key, sum(value)::INT AS total FROM ${rows} GROUP BY key`,
    join: ({ rows, labels }) => `SELECT * FROM ${rows} JOIN ${labels} USING (key)`,
    sort: ({ rows }) => `SELECT * FROM ${rows} ORDER BY key, score DESC`,
    window: ({ rows }) =>
      `SELECT *, (sum(value) OVER (PARTITION BY key ORDER BY score))::INT AS total FROM ${rows}`,
  },
};
