// Reads one column of a Parquet file as a given type, a row group at a time.

import type { ColumnMetaData, CompressionCodec } from "hyparquet";
import { sameName, type Settings } from "../../../common/config.js";
import { limitExceeded, LIMITS } from "../../../common/errors/limits.js";
import { quoted } from "../../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../../common/errors/spark-error.js";
import type { DataType, Field } from "../../../data/schema/data-type.js";
import { isNested, storageType } from "../../../data/schema/type-relations.js";
import type { Datum, Kernel } from "../../../data/values/datum.js";
import { pack } from "../../../data/vectors/pack.js";
import type { Vector } from "../../../data/vectors/vector.js";
import type { ValueBounds } from "../../../plan/file-source.js";
import type { Unpack } from "../unpacking.js";
import { elementsOf, leafValues, nullsOf, type Cells } from "./assemble.js";
import type { ByteRange, Footer, Group } from "./footer.js";
import { layoutText, type Layout, type Leaf, type NamedLayout } from "./layout.js";
import { decodeChunk, type Chunk, type ChunkLevels } from "./pages.js";
import { rebaseFor, type RebaseModes } from "./rebase.js";
import { valueBounds } from "./statistics.js";
import { valueDecoder, type Calendars } from "./values.js";

export interface ParquetOptions {
  readonly settings: Settings;
  readonly rebaseModes: RebaseModes;
  unpackerFor(codec: CompressionCodec): Unpack;
}

/** How to read one wanted column or field. */
interface Reading {
  /** The leaves whose values it needs. */
  readonly leaves: readonly LeafReading[];
  build(chunks: ReadonlyMap<Leaf, Chunk>, cells: Cells): Vector;
}

interface LeafReading {
  readonly leaf: Leaf;
  readonly column: string;
  /** Missing where the leaf only tells which of the groups around it are null. */
  readonly decode?: Kernel;
}

function allNull(type: DataType): Reading {
  return { leaves: [], build: (_, { length }) => pack(type, new Array<Datum>(length).fill(null)) };
}

function mismatch(layout: Layout, type: DataType, column: string): SparkError {
  return new SparkError(
    "FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH",
    `Column ${quoted(column)} is stored as ${layoutText(layout)}, which cannot be read as ` +
      `${type.simpleString()}. Read it as its stored type, and then cast it.`,
  );
}

function firstChunk(chunks: ReadonlyMap<Leaf, Chunk>, leaves: readonly LeafReading[]): ChunkLevels {
  return chunks.get(leaves[0].leaf) as Chunk;
}

function listReading(list: Layout, values: Reading, keys?: Reading): Reading {
  const leaves = [...(keys?.leaves ?? []), ...values.leaves];
  return {
    leaves,
    build(chunks, cells) {
      const levels = firstChunk(chunks, leaves);
      const { offsets, elements } = elementsOf(list, levels, cells);
      const keyVector = keys?.build(chunks, elements) ?? null;
      if (keyVector?.nulls) throw new SparkError("NULL_MAP_KEY", "A map has a null key.");
      return {
        layout: "list",
        offsets,
        keys: keyVector,
        values: values.build(chunks, elements),
        nulls: nullsOf(list, levels, cells),
      };
    },
  };
}

/** Matches the wanted types with a file's layouts. */
class ReadPlanner {
  constructor(
    private readonly settings: Settings,
    private readonly calendars: Calendars,
  ) {}

  fields(stored: readonly NamedLayout[], wanted: readonly Field[], prefix = ""): Reading[] {
    return wanted.map(({ name, dataType }) => {
      const column = prefix + name;
      const matches = stored.filter((field) => sameName(field.name, name, this.settings));
      if (matches.length > 1) {
        const names = matches.map((field) => quoted(field.name)).join(" and ");
        throw new SparkError(
          "FAILED_READ_FILE.NO_HINT",
          `Column ${quoted(column)} could be any of ${names}. Set "spark.sql.caseSensitive" to tell them apart.`,
        );
      }
      return matches.length === 0 ?
          allNull(dataType)
        : this.#reading(matches[0].layout, dataType, column);
    });
  }

  #reading(layout: Layout, dataType: DataType, column: string): Reading {
    const type = storageType(dataType);
    if (layout.kind === "leaf") return this.#leafReading(layout, type, column);
    if (layout.kind === "array" && type.kind === "array")
      return listReading(layout, this.#reading(layout.element, type.elementType, column));
    if (layout.kind === "map" && type.kind === "map") {
      const keys = this.#reading(layout.key, type.keyType, column);
      return listReading(layout, this.#reading(layout.value, type.valueType, column), keys);
    }
    if (layout.kind !== "struct" || type.kind !== "struct") throw mismatch(layout, type, column);
    const fields = this.fields(layout.fields, type.fields, `${column}.`);
    const leaves = fields.flatMap((field) => field.leaves);
    if (leaves.length === 0) leaves.push({ leaf: layout.firstLeaf, column });
    return {
      leaves,
      build: (chunks, cells) => ({
        layout: "struct",
        fields: fields.map((field) => field.build(chunks, cells)),
        nulls: nullsOf(layout, firstChunk(chunks, leaves), cells),
      }),
    };
  }

  #leafReading(leaf: Leaf, type: DataType, column: string): Reading {
    const decode = valueDecoder(leaf, type, this.calendars);
    if (!decode) throw mismatch(leaf, type, column);
    return {
      leaves: [{ leaf, column, decode }],
      build: (chunks, cells) => pack(type, leafValues(leaf, chunks.get(leaf) as Chunk, cells)),
    };
  }
}

function chunkOf(group: Group, { leaf, column }: LeafReading): ColumnMetaData {
  const {
    meta_data: about,
    file_path: otherFile,
    crypto_metadata,
  } = group.columns[leaf.index] ?? {};
  if (crypto_metadata) throw unsupported("Encrypted Parquet");
  if (otherFile) throw unsupported("A Parquet column that is kept in another file");
  if (about?.type !== leaf.type) throw new Error("a row group does not match the schema");
  const entries = Math.max(Number(about.num_values), Number(group.num_rows));
  if (entries > LIMITS.tableCells)
    throw limitExceeded(`Column ${quoted(column)} has ${entries} values in one row group.`);
  return about;
}

/** Damage is thrown as any error but a SparkError. */
export class ColumnReader {
  readonly #reading: Reading;
  readonly #options: ParquetOptions;

  /** Throws where the file's column cannot be read as this field. */
  constructor(
    { columns, metadata }: Footer,
    readonly field: Field,
    options: ParquetOptions,
  ) {
    const { settings, rebaseModes } = options;
    this.#options = options;
    [this.#reading] = new ReadPlanner(settings, {
      datetime: rebaseFor("datetimeRebaseMode", rebaseModes, metadata, settings.zone.id),
      int96: rebaseFor("int96RebaseMode", rebaseModes, metadata, settings.zone.id),
    }).fields(columns, [field]);
  }

  /** What the footer says of each leaf that is read. */
  chunks(group: Group): ColumnMetaData[] {
    return this.#reading.leaves.map((leaf) => chunkOf(group, leaf));
  }

  /** The bytes that `decode` needs. */
  ranges(group: Group, fileSize: number): ByteRange[] {
    return this.chunks(group).map((about) => {
      // Some writers give 0 for the offset of a page that is not there.
      const offsets = [about.dictionary_page_offset, about.data_page_offset].filter(Boolean);
      const start = Math.min(...offsets.map(Number));
      const end = start + Number(about.total_compressed_size);
      if (!(start > 0 && start <= end && end <= fileSize))
        throw new Error("a column lies outside the file");
      return [start, end];
    });
  }

  /** Nothing for a nested column, or one that the file lacks. */
  bounds({ statistics, num_rows: rows }: Group): ValueBounds | undefined {
    const type = storageType(this.field.dataType);
    const { leaf, decode } = this.#reading.leaves.at(0) ?? {};
    if (isNested(type) || !leaf || !decode) return undefined;
    return valueBounds(statistics[leaf.index] ?? {}, rows, leaf, type, decode);
  }

  /** The first rows of a group, from the bytes of each of its `ranges`. */
  decode(group: Group, bytes: readonly Uint8Array[], length: number): Vector {
    const mostRows = length < group.num_rows ? length : Infinity;
    const chunks = this.#reading.leaves.map((reading, i): [Leaf, Chunk] => {
      const { leaf, column, decode } = reading;
      const { num_values: entries, codec } = chunkOf(group, reading);
      try {
        const unpack = this.#options.unpackerFor(codec);
        return [leaf, decodeChunk(bytes[i], Number(entries), leaf, unpack, decode, mostRows)];
      } catch (error) {
        if (!(error instanceof SparkError)) throw error;
        throw new SparkError(error.condition, `Column ${quoted(column)}: ${error.reason}`);
      }
    });
    return this.#reading.build(new Map(chunks), { length, definition: 0, repetition: 0 });
  }
}
