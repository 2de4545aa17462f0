// Turns bytes into text and back, in a named encoding.

import { quoted } from "../../../common/errors/phrases.js";
import { SparkError, unsupported } from "../../../common/errors/spark-error.js";
import { joinBytes, utf8Bytes, withoutLoneSurrogates } from "../../../data/values/text.js";

/** Keeps what it cannot decode yet for the next call. No bytes means the end. */
export type Decoder = (bytes?: Uint8Array) => string;

const REPLACEMENT = 0xfffd;

// Some releases of Node decode these as ISO-8859-1 does, so the platform's decoder is not used.
const WINDOWS_1252_FROM_0X80 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";

function singleByte(unitOf: (byte: number) => number): Decoder {
  const units = Uint16Array.from({ length: 256 }, (_, byte) => unitOf(byte));
  const utf16 = new TextDecoder("utf-16le");
  return (bytes = new Uint8Array()) => {
    const text = new Uint16Array(bytes.length);
    for (let i = 0; i < bytes.length; i++) text[i] = units[bytes[i]];
    return utf16.decode(text);
  };
}

export function windows1252(): Decoder {
  return singleByte((byte) => WINDOWS_1252_FROM_0X80.charCodeAt(byte - 0x80) || byte);
}

function utf32(isLittleEndian: boolean): Decoder {
  let held: Uint8Array = new Uint8Array();
  return (bytes) => {
    if (!bytes) return held.length > 0 ? "\uFFFD" : "";
    const all = joinBytes([held, bytes]);
    const view = new DataView(all.buffer);
    const chars = Array.from({ length: all.length >> 2 }, (_, i) => {
      const point = view.getUint32(4 * i, isLittleEndian);
      return String.fromCodePoint(point > 0x10ffff ? REPLACEMENT : point);
    });
    held = all.subarray(4 * chars.length);
    return chars.join("");
  };
}

function platformDecoder(name: string): Decoder {
  try {
    const decoder = new TextDecoder(name, { ignoreBOM: true });
    if (decoder.encoding === "windows-1252") return windows1252();
    return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
  } catch {
    throw new SparkError(
      "INVALID_PARAMETER_VALUE.CHARSET",
      `The option encoding is ${quoted(name)}. Use one such as UTF-8, UTF-16 or windows-1252.`,
    );
  }
}

/** `start` holds the first bytes, which settle the byte order where the name does not. */
export function decoderFor(name: string, start: Uint8Array = new Uint8Array()): Decoder {
  const isMarkedLittle = start[0] === 0xff && start[1] === 0xfe;
  switch (name.toUpperCase()) {
    case "US-ASCII":
      return singleByte((byte) => (byte < 0x80 ? byte : REPLACEMENT));
    case "ISO-8859-1":
      return singleByte((byte) => byte);
    case "UTF-16":
      return platformDecoder(isMarkedLittle ? "utf-16le" : "utf-16be");
    case "UTF-32":
      return utf32(isMarkedLittle);
    default:
      return platformDecoder(name);
  }
}

export interface Encoder {
  /** What a file that is not empty starts with. */
  readonly mark: Uint8Array;
  encode(text: string): Uint8Array;
}

function utf16Bytes(given: string, isLittleEndian: boolean): Uint8Array {
  const text = withoutLoneSurrogates(given);
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), isLittleEndian);
  return new Uint8Array(view.buffer);
}

function singleBytes(given: string, name: string, unfit: RegExp): Uint8Array {
  const text = withoutLoneSurrogates(given);
  const char = unfit.exec(text)?.[0];
  if (char === undefined) return Uint8Array.from(text, (one) => one.charCodeAt(0));
  throw unsupported(`Writing ${quoted(char)} in ${name}`, 'Spark would write "?". Use UTF-8.');
}

export function encoderFor(name: string): Encoder {
  const mark = new Uint8Array();
  switch (name.toUpperCase()) {
    case "UTF-8":
      return { mark, encode: utf8Bytes };
    case "UTF-16":
      return { mark: Uint8Array.of(0xfe, 0xff), encode: (text) => utf16Bytes(text, false) };
    case "UTF-16BE":
      return { mark, encode: (text) => utf16Bytes(text, false) };
    case "UTF-16LE":
      return { mark, encode: (text) => utf16Bytes(text, true) };
    case "ISO-8859-1":
      return { mark, encode: (text) => singleBytes(text, name, /[\u0100-\u{10FFFF}]/u) };
    case "US-ASCII":
      return { mark, encode: (text) => singleBytes(text, name, /[\x80-\u{10FFFF}]/u) };
    default:
      throw unsupported(`Writing in the encoding ${quoted(name)}`, "Use UTF-8 or UTF-16.");
  }
}
