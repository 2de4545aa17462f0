// The config keys that only tables follow. A cluster keeps its own defaults for them.

interface TableKey {
  readonly fallback: string;
  /** Any text will do where there are none. */
  readonly choices?: readonly string[];
}

const KEYS = new Map<string, TableKey>([
  ["spark.sql.sources.default", { fallback: "parquet" }],
  [
    "spark.sql.sources.partitionOverwriteMode",
    { fallback: "STATIC", choices: ["STATIC", "DYNAMIC"] },
  ],
  ["spark.sql.storeAssignmentPolicy", { fallback: "ANSI", choices: ["ANSI", "LEGACY", "STRICT"] }],
  ["spark.sql.defaultCatalog", { fallback: "spark_catalog" }],
]);

export function isTableKey(key: string): boolean {
  return KEYS.has(key) || key === "spark.sql.extensions" || key.startsWith("spark.sql.catalog.");
}

export function tableKeyDefault(key: string): string | undefined {
  return KEYS.get(key)?.fallback;
}

/** What the key takes, where that is not this value. */
export function tableKeyExpects(key: string, value: string): string | undefined {
  const choices = KEYS.get(key)?.choices;
  return choices?.includes(value.trim().toUpperCase()) === false ? choices.join(" or ") : undefined;
}

/** The catalog that a key such as `spark.sql.catalog.main` makes. */
export function catalogMadeBy(key: string): string | undefined {
  return /^spark\.sql\.catalog\.([^.]+)$/.exec(key)?.[1].toLowerCase();
}
