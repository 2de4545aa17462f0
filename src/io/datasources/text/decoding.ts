// Decodes a file, in the encoding that is set or that its bytes show.

import { quoted } from "../../../common/errors/phrases.js";
import { hexText, joinBytes, repairedUtf8Text, validUtf8Text } from "../../../data/values/text.js";
import { isSparkCharset } from "../../codecs/options.js";
import { unreadableFile } from "../file-errors.js";
import { decoderFor, windows1252, type Decoder } from "./charsets.js";
import type { Note } from "./detection-report.js";

export interface Decoding {
  readonly path: string;
  /** Undefined where it is to be detected. */
  readonly encoding: string | undefined;
  /** Whether only a byte-order mark can show UTF-16, since zero bytes may be characters. */
  readonly needsMark: boolean;
  /** Whether a byte-order mark is part of the text, as under wholetext. */
  readonly keepsMark: boolean;
  /** Whether Spark can tell where lines end in UTF-16 and UTF-32: under multiLine or lineSep. */
  readonly findsWideLines: boolean;
  readonly note: Note;
}

const OTHER_KINDS: readonly [signature: RegExp, reason: string][] = [
  [/^504B0304/, "it is a ZIP archive or an Excel workbook. Unpack it, or save it as CSV."],
  [/^D0CF11E0/, "it is an Excel workbook or another Office file. Save it as CSV."],
  [/^1F8B08/, "it is gzipped. Give it a name that ends in .gz."],
  [/^28B52FFD/, "it is compressed with zstd. Give it a name that ends in .zst."],
  [/^5041523115/, "it is Parquet. Use read.parquet."],
];

const BYTE_ORDER_MARKS: readonly [signature: RegExp, name: string][] = [
  [/^FFFE0000|^0000FEFF/, "UTF-32"],
  [/^FFFE|^FEFF/, "UTF-16"],
];

/** By a byte-order mark, or by the zero bytes of two ASCII characters. */
const WIDE_ENCODINGS: typeof BYTE_ORDER_MARKS = [
  ...BYTE_ORDER_MARKS,
  [/^(?:(?!00)..00){2}/, "UTF-16LE"],
  [/^(?:00(?!00)..){2}/, "UTF-16BE"],
];

const UTF8_MARK = "EFBBBF";

const JAVA_CHARSETS = "and the config spark.sql.legacy.javaCharsets=true";

/** Where the last whole UTF-8 sequence ends. */
function endOfSequences(bytes: Uint8Array): number {
  for (let i = bytes.length - 1; i >= Math.max(bytes.length - 3, 0); i--) {
    if (bytes[i] < 0x80) break;
    if (bytes[i] >= 0xc0) return i;
  }
  return bytes.length;
}

function textAround(text: string, pattern: RegExp): string {
  const at = text.search(pattern);
  return quoted(text.slice(Math.max(at - 12, 0), at + 12));
}

/** With `mayBeLegacy`, text whose bytes past ASCII are mostly not UTF-8 is taken as Windows-1252. */
function utf8Decoder(mayBeLegacy: boolean, note: Note): Decoder {
  let held: Uint8Array = new Uint8Array();
  let isAscii = true;
  let legacy: Decoder | undefined;
  return (bytes) => {
    if (legacy) return legacy(bytes);
    const next = bytes ?? new Uint8Array();
    const all = held.length === 0 ? next : joinBytes([held, next]);
    const whole = all.subarray(0, bytes ? endOfSequences(all) : all.length);
    held = all.subarray(whole.length);
    const valid = validUtf8Text(whole);
    if (valid !== null) {
      isAscii &&= valid.length === whole.length;
      return valid;
    }
    const repaired = repairedUtf8Text(whole);
    const count = (pattern: RegExp): number => repaired.match(pattern)?.length ?? 0;
    if (mayBeLegacy && isAscii && count(/\uFFFD/g) > count(/[\x80-\uFFFC]/g)) {
      legacy = windows1252();
      const text = legacy(all);
      note(
        "encoding",
        `The text is not UTF-8, and was read as Windows-1252, as in ${textAround(text, /[\x80-\uFFFF]/)}. ` +
          "If that looks wrong, set encoding to its code page. " +
          `A cluster needs encoding="windows-1252" ${JAVA_CHARSETS}.`,
      );
      return text;
    }
    isAscii = false;
    note(
      "bad bytes",
      `Bytes that are not UTF-8 became \uFFFD, as in ${textAround(repaired, /\uFFFD/)}. ` +
        "Correct them, or set encoding.",
    );
    return repaired;
  };
}

function chosenDecoder(start: Uint8Array, decoding: Decoding): Decoder {
  const { path, encoding, findsWideLines, note } = decoding;
  const signature = hexText(start.subarray(0, 5));
  const other = OTHER_KINDS.find(([pattern]) => pattern.test(signature));
  if (other) throw unreadableFile(path, other[1]);
  const signs = decoding.needsMark ? BYTE_ORDER_MARKS : WIDE_ENCODINGS;
  const name = encoding ?? signs.find(([pattern]) => pattern.test(signature))?.[1];
  if (name === undefined) return utf8Decoder(!signature.startsWith(UTF8_MARK), note);
  if (/^utf-?8$/i.test(name)) return utf8Decoder(false, note);
  const lacksLines = /^utf-(?:16|32)/i.test(name) && !findsWideLines;
  if (lacksLines) {
    note(
      "encoding",
      `The text is ${name}, in which Spark cannot find the ends of lines. For a cluster, convert it ` +
        `to UTF-8, or set encoding="${name}" and multiLine=true. JSON must then be one array.`,
    );
  } else if (encoding === undefined) {
    note("encoding", `The text is ${name}. A cluster needs encoding="${name}".`);
  } else if (!isSparkCharset(name)) {
    note("encoding", `A cluster needs encoding=${quoted(name)} ${JAVA_CHARSETS}.`);
  }
  const decode = decoderFor(name, start);
  return (bytes) => {
    const text = decode(bytes);
    if (text.includes("\uFFFD")) {
      const example = textAround(text, /\uFFFD/);
      note("bad bytes", `Bytes that are not ${name} became \uFFFD, as in ${example}.`);
    }
    return text;
  };
}

/** The text in pieces. */
export async function* decodedText(
  chunks: AsyncIterable<Uint8Array>,
  decoding: Decoding,
): AsyncGenerator<string> {
  let decode: Decoder | undefined;
  for await (const bytes of chunks) {
    const isStart = decode === undefined;
    decode ??= chosenDecoder(bytes, decoding);
    const text = decode(bytes);
    yield isStart && !decoding.keepsMark ? text.replace(/^\uFEFF/, "") : text;
  }
  if (decode) yield decode();
}
