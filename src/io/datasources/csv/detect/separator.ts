// Tells from a file's first lines what stands between its cells.

import { isComment } from "../../../codecs/csv/cells.js";
import type { CsvOptions } from "../../../codecs/csv/options.js";
import { isBlank, splitLines } from "../../text/lines.js";
import type { TextFile } from "../../text/text-file.js";
import { commonestWidth, MOST_TITLE_LINES } from "./header.js";

const OTHER_SEPARATORS = [";", "\t", "|"];
const SAMPLE_LINES = 200;

/** The first line by which a file tells Excel its separator. */
export const SEPARATOR_LINE = /^"?sep=([^\r\n])"?(?=[\r\n])/i;

interface Split {
  readonly separator: string;
  readonly width: number;
  /** Of the lines that have that many cells. */
  readonly count: number;
  readonly firstLine: number;
}

/** The first lines, with each quoted part as a lone quote. */
function sampleLines(file: TextFile, options: CsvOptions): string[] {
  const { quote, escape, lineSep } = options;
  const unquoted = file.head
    .replace(SEPARATOR_LINE, "")
    .replaceAll(escape + escape, "")
    .replaceAll(escape + quote, "")
    .split(quote)
    .filter((_, i) => i % 2 === 0)
    .join(quote);
  const lines = splitLines(unquoted, lineSep);
  if (!file.isShort && lines.length > 1) lines.pop();
  return lines.filter((line) => !isBlank(line) && !isComment(line, options)).slice(0, SAMPLE_LINES);
}

function splitBy(separator: string, lines: readonly string[]): Split {
  const widths = lines.map((line) => line.split(separator).length);
  const width = commonestWidth(widths.filter((one) => one > 1));
  const count = widths.filter((one) => one === width).length;
  return { separator, width, count, firstLine: widths.indexOf(width) };
}

/** Otherwise the lines above may be the header and first values of a single column. */
function isTableUnderTitle({ separator, firstLine }: Split, lines: readonly string[]): boolean {
  const hasNumber = (line: string): boolean =>
    line.split(separator).some((cell) => /^[\d ,.+-]+$/.test(cell));
  const [header, ...rows] = lines.slice(firstLine);
  const isPhrase = /\S \S/.test(lines[0]);
  return firstLine <= MOST_TITLE_LINES && !hasNumber(header) && (isPhrase || rows.some(hasNumber));
}

/** A comma stays unless another separator fits better. `columns` is the given schema's count. */
function bestSeparator(lines: readonly string[], columns: number | undefined): string {
  const comma = splitBy(",", lines);
  const [other] = OTHER_SEPARATORS.map((one) => splitBy(one, lines)).sort(
    (a, b) => b.count - a.count || b.width - a.width,
  );
  const splitsFewLines = other.count === 0 || other.count * 2 < lines.length;
  if (columns === 1 || splitsFewLines || other.count < comma.count) return ",";
  if (other.width === columns && comma.width !== columns) return other.separator;
  if (other.firstLine > 0) {
    const commaFitsFromTop = comma.firstLine === 0 && comma.count > 1;
    if (commaFitsFromTop || !isTableUnderTitle(other, lines)) return ",";
  }
  if (other.count > comma.count) return other.separator;
  const hasOnlyDecimalCommas = lines.every((line) => !/(?<!\d),|,(?!\d)/.test(line));
  return hasOnlyDecimalCommas ? other.separator : ",";
}

function isPadded(lines: readonly string[], delimiter: string, quote: string): boolean {
  const laterCells = lines.flatMap((line) => line.split(delimiter).slice(1));
  const filled = laterCells.filter((cell) => cell !== "" && !cell.startsWith(quote));
  return lines.length > 1 && filled.length > 1 && filled.every((cell) => cell.startsWith(" "));
}

export function detectSeparator(
  file: TextFile,
  options: CsvOptions,
  columns: number | undefined,
): CsvOptions {
  const lines = sampleLines(file, options);
  let { delimiter, ignoreLeadingWhiteSpace } = options;
  if (file.guesses("sep", "delimiter")) {
    delimiter = SEPARATOR_LINE.exec(file.head)?.[1] ?? bestSeparator(lines, columns);
    const shown = JSON.stringify(delimiter);
    if (delimiter !== ",") {
      file.note(
        `sep ${shown}`,
        `The cells are separated by ${shown}. A cluster needs sep=${shown}.`,
      );
    }
  }
  if (file.guesses("ignoreLeadingWhiteSpace") && isPadded(lines, delimiter, options.quote)) {
    ignoreLeadingWhiteSpace = true;
    file.note(
      "padded cells",
      "A space follows each separator, so spaces were removed from the start of the cells in every column. " +
        "A cluster needs ignoreLeadingWhiteSpace=true.",
    );
  }
  return { ...options, delimiter, ignoreLeadingWhiteSpace };
}
