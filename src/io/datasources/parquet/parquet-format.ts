// Parquet as a file format. Its bytes are read and written in src/io/codecs/parquet.

import { SparkError } from "../../../common/errors/spark-error.js";
import type { StructOf } from "../../../data/schema/data-type.js";
import { compareStrings } from "../../../data/values/text.js";
import { badOption, GivenOptions } from "../../codecs/options.js";
import { readFooter, type ByteSource } from "../../codecs/parquet/footer.js";
import { fileSchema, mergedSchema } from "../../codecs/parquet/infer.js";
import { readParquet } from "../../codecs/parquet/read.js";
import { REBASE_MODES, type RebaseMode } from "../../codecs/parquet/rebase.js";
import { parquetEncoder } from "../../codecs/parquet/write.js";
import { quotedPath, unreadableFile } from "../file-errors.js";
import type { FileFormat, InputFile } from "../file-format.js";
import { loadUnpackers, writtenCodec } from "./codecs.js";

function rebaseMode(given: GivenOptions, option: string): RebaseMode {
  const text = given.text(option) ?? "CORRECTED";
  const mode = REBASE_MODES.find((known) => known === text);
  if (!mode) throw badOption(option, text, REBASE_MODES.join(" or "));
  return mode;
}

/** Carries an error that says nothing of the content: from the disk, an abort or `onProgress`. */
class SourceFailure extends Error {}

function sourceOf(file: InputFile): ByteSource {
  return {
    size: file.size,
    bytes: (start, end) =>
      file.bytes(start, end).catch((cause: unknown) => {
        throw new SourceFailure(file.path, { cause });
      }),
  };
}

/** Makes an error name the file. The libraries report damage as any kind of error. */
function inFile(error: unknown, { path }: InputFile): unknown {
  if (error instanceof SourceFailure) return error.cause;
  if (error instanceof SparkError)
    return new SparkError(error.condition, `In the file ${quotedPath(path)}: ${error.reason}`);
  const isExplained = !(error instanceof TypeError || error instanceof RangeError);
  const reason = isExplained ? (error as Error).message : "its content is damaged";
  return unreadableFile(path, `${reason}.`, error);
}

export const parquetFormat: FileFormat = {
  reader({ options, settings }) {
    const given = new GivenOptions(options);
    const merges = given.flag("mergeSchema") ?? false;
    const rebaseModes = {
      datetimeRebaseMode: rebaseMode(given, "datetimeRebaseMode"),
      int96RebaseMode: rebaseMode(given, "int96RebaseMode"),
    };
    return {
      async inferSchema(files) {
        let schema: StructOf | undefined;
        // As in Spark, the first path in order gives the schema, however the paths were listed.
        const sorted = files.toSorted((a, b) => compareStrings(a.path, b.path));
        for (const file of merges ? sorted : sorted.slice(0, 1)) {
          try {
            const next = fileSchema(await readFooter(sourceOf(file)));
            schema = schema ? mergedSchema(schema, next, settings) : next;
          } catch (error) {
            throw inFile(error, file);
          }
        }
        return schema as StructOf;
      },
      async *read(file, schema) {
        const unpackerFor = await loadUnpackers();
        try {
          yield* readParquet(sourceOf(file), schema, { settings, rebaseModes, unpackerFor });
        } catch (error) {
          throw inFile(error, file);
        }
      },
    };
  },

  writer(schema, { options }) {
    const codec = writtenCodec(new GivenOptions(options).text("compression"));
    const encode = parquetEncoder(schema);
    return {
      suffix: `${codec.suffix}.parquet`,
      async *encode(table) {
        yield* encode(table, await codec.load());
      },
    };
  },
};
