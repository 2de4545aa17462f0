// Parquet as a file format. Its bytes are read and written in src/io/codecs/parquet.

import { GivenOptions } from "../../codecs/options.js";
import { parquetEncoder } from "../../codecs/parquet/write.js";
import type { FileFormat } from "../file-format.js";
import { writtenCodec } from "./codecs.js";
import { ParquetReader } from "./parquet-reader.js";

export const parquetFormat: FileFormat = {
  reader: (context) => new ParquetReader(context),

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
