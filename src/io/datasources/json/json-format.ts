// JSON as a file format. The rules for one record are in src/io/codecs/json.

import { jsonOptions } from "../../codecs/json/options.js";
import { jsonWriter } from "../../codecs/json/write.js";
import { GivenOptions } from "../../codecs/options.js";
import type { FileFormat } from "../file-format.js";
import { textWriter } from "../text/text-writer.js";
import { cutTimestamps, lossWarner } from "../text/write-losses.js";
import { checkJsonTypes } from "./column-types.js";
import { JsonReader } from "./json-reader.js";

export const jsonFormat: FileFormat = {
  reader: (context) => new JsonReader(context),
  writer(schema, context) {
    const { options, settings } = context;
    checkJsonTypes(schema, "write");
    const rules = jsonOptions(options, settings.zone);
    const line = jsonWriter(schema, rules);
    const inspect = lossWarner(schema, [cutTimestamps(rules)], context.warn);
    return textWriter({ extension: "json", line, inspect }, new GivenOptions(options));
  },
};
