// The options that CSV and JSON files share.

import { GivenOptions, withoutOptions, type OptionEntries } from "../../codecs/options.js";
import { decoderFor } from "./charsets.js";

export class ReadOptions extends GivenOptions {
  /** Undefined where it is to be detected. */
  readonly encoding: string | undefined;
  /** For the rules of records, which know fewer encodings than files do. */
  readonly recordEntries: OptionEntries;

  constructor(entries: OptionEntries) {
    super(entries);
    const encoding = this.charset();
    // Throws for an unknown name, even where there is no file to read.
    if (encoding !== undefined) decoderFor(encoding);
    this.encoding = encoding ?? (this.detects() ? undefined : "UTF-8");
    this.recordEntries = withoutOptions(entries, "encoding", "charset");
  }

  /** Whether what these options say is left to detection. */
  detects(...names: string[]): boolean {
    return this.flag("detect") !== false && names.every((name) => this.text(name) === undefined);
  }

  /** Whether Spark can tell where lines end in UTF-16 and UTF-32. */
  get findsWideLines(): boolean {
    return this.flag("multiLine") === true || this.text("lineSep") !== undefined;
  }
}
