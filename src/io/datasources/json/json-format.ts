// JSON as a file format. The rules for one record are in src/io/codecs/json.

import { JSON_FLAGS, jsonOptions } from "../../codecs/json/options.js";
import { jsonWriter } from "../../codecs/json/write.js";
import { GivenOptions } from "../../codecs/options.js";
import type { FileFormat } from "../file-format.js";
import { TEXT_OPTIONS } from "../text/text-options.js";
import { textWriter } from "../text/text-writer.js";
import { checkJsonTypes } from "./column-types.js";
import { JsonReader } from "./json-reader.js";

export const jsonFormat: FileFormat = {
  options: [...TEXT_OPTIONS, ...JSON_FLAGS],
  reader: (context) => new JsonReader(context),
  writer(schema, { options, settings }) {
    checkJsonTypes(schema, "write");
    const line = jsonWriter(schema, jsonOptions(options, settings.zone));
    return textWriter({ extension: "json", line }, new GivenOptions(options));
  },
};
