import { counted, quoted } from "../../../common/errors/phrases.js";
import type { WarningHandler } from "../../../common/errors/warning.js";
import type { CommonOptions } from "../../codecs/options.js";
import { malformedRecord, type Fault } from "../../codecs/records.js";
import { quotedPath, unreadableFile } from "../file-errors.js";

export interface BadRecord {
  readonly path: string;
  readonly line: number;
  readonly text: string;
  readonly fault: Fault;
}

export function placeOf({ path, line }: Pick<BadRecord, "path" | "line">): string {
  return `line ${line} of ${quotedPath(path)}`;
}

/** Names the option that would most likely make a value fit. */
function hintFor({ wanted }: Fault): string | undefined {
  switch (wanted?.kind) {
    case "date":
      return 'Set dateFormat to the order of day and month, such as "dd/MM/yyyy" or "MM/dd/yyyy".';
    case "timestamp":
      return 'Set timestampFormat to a pattern such as "dd/MM/yyyy HH:mm".';
    case "timestamp_ntz":
      return 'Set timestampNTZFormat to a pattern such as "dd/MM/yyyy HH:mm".';
    default:
      return undefined;
  }
}

/** Fails at the first under FAILFAST, and otherwise counts them for one warning. */
export class MalformedRecords {
  readonly #options: CommonOptions;
  readonly #hints = new Set<string>();
  #first?: BadRecord;
  #count = 0;

  constructor(options: CommonOptions) {
    this.#options = options;
  }

  add(record: BadRecord): void {
    const { path, line, text, fault } = record;
    const hint = fault.hint ?? hintFor(fault);
    if (this.#options.mode === "FAILFAST") {
      const wayOut = hint ?? "Correct it, or set the mode to PERMISSIVE or DROPMALFORMED.";
      const cause = malformedRecord(text, fault, wayOut);
      throw unreadableFile(path, `at line ${line}, ${cause.message}`, cause);
    }
    if (hint) this.#hints.add(hint);
    this.#first ??= record;
    this.#count++;
  }

  report(warn: WarningHandler): void {
    const first = this.#first;
    if (!first) return;
    const records = counted(this.#count, "malformed record");
    const outcome =
      this.#options.mode === "DROPMALFORMED" ?
        `Dropped ${records}.`
      : `Kept ${records}, with null for the values that could not be read.`;
    const example = `The first is ${placeOf(first)}, ${quoted(first.text)}: ${first.fault.reason}.`;
    const message = [outcome, example, ...this.#hints].join(" ");
    warn({ condition: "FLINTFRAME_MALFORMED_RECORDS", message });
  }
}
