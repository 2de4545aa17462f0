// The options that Spark itself passes over. Both backends tell of them.

import { quoted } from "../../common/errors/phrases.js";
import { unsupported } from "../../common/errors/spark-error.js";
import type { SparkWarning } from "../../common/errors/warning.js";
import { GivenOptions } from "../../io/codecs/options.js";
import type { Backend } from "../backend.js";
import type { FormatOptions, WriteRequest } from "../../io/datasources/requests.js";

const OVERWRITE_MODE = "spark.sql.sources.partitionOverwriteMode";

export function optionsIgnored(options: FormatOptions, place: string): SparkWarning {
  const names = Object.keys(options).map(quoted).join(", ");
  return {
    condition: "FLINTFRAME_OPTION_IGNORED",
    message: `Spark ignores the options of ${place}, so ${names} had no effect.`,
  };
}

/** For `insertInto` a table of plain files. An option whose loss would delete rows is refused. */
export function reportInsertOptions({ options, mode }: WriteRequest, backend: Backend): void {
  if (Object.keys(options).length === 0) return;
  const isDynamic = (text: string | undefined): boolean => /dynamic/i.test(text ?? "");
  const wanted = new GivenOptions(Object.entries(options)).text("partitionOverwriteMode");
  if (mode === "overwrite" && isDynamic(wanted) && !isDynamic(backend.getConfig(OVERWRITE_MODE))) {
    throw unsupported(
      "The option partitionOverwriteMode in an insertInto to a table of plain files",
      "Spark ignores this option there, and would overwrite every partition. " +
        `Set the config key ${OVERWRITE_MODE} instead.`,
    );
  }
  backend.warn(optionsIgnored(options, "insertInto for a table of plain files"));
}
