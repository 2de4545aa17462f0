// `input_file_name()`. Rows do not carry their file's name, so a step that asks for it is resolved
// again, on a copy of its input whose scan has one more column.

import { unsupported } from "../../common/errors/spark-error.js";
import { STRING } from "../../data/schema/types.js";
import { pack } from "../../data/vectors/pack.js";
import { concatTables, takeRows } from "../../data/vectors/tables.js";
import type { Table, Vector } from "../../data/vectors/vector.js";
import type { FileSource } from "../../plan/file-source.js";
import { expressionsWithin, partsOfPlan } from "../../plan/map-parts.js";
import { passOriginOn } from "../../plan/origins.js";
import type { Plan } from "../../plan/plan.js";
import type { FileScan, ResolvedPlan, Scan } from "../../plan/resolved-plan.js";
import { newAttribute, type Attribute } from "../../plan/resolved.js";
import { operatorsOf, withInputs } from "../../plan/transform.js";
import { rebuiltFrom } from "../lineage.js";
import { projectOf } from "./columns.js";

export const FILE_NAME = "input_file_name";

/** Spark knows a row's file only while no shuffle has come between. */
const KEEPS_FILE: readonly ResolvedPlan["kind"][] = ["project", "filter", "limit", "generate"];

/** As Java writes a URI, which leaves letters beyond ASCII as they are. */
function urlOf(path: string): string {
  const rooted = path.startsWith("/") ? path : `/${path.replaceAll("\\", "/")}`;
  return `file://${rooted.replace(/[\p{Cc}\p{Z}"#%<>?[\\\]^`{|}]/gu, encodeURIComponent)}`;
}

function repeated(urls: readonly string[], lengths: readonly number[]): Vector {
  return pack(
    STRING,
    urls.flatMap((url, i) => new Array<string>(lengths[i]).fill(url)),
  );
}

/** The same rows, read a file at a time, with the file's name as a last partition column. */
function namingSource({ source, output }: FileScan, urls: readonly string[]): FileSource {
  const added = output.length;
  const typeOf = (column: number): Attribute["type"] => output.at(column)?.type ?? STRING;
  const read = (file: number, columns: readonly number[]): Table => {
    const stored = [...new Set(columns)].filter((column) => column !== added);
    const { length, vectors } = source.scan({ columns: stored, files: [file] });
    const vectorOf = (column: number): Vector =>
      column === added ? repeated([urls[file]], [length]) : vectors[stored.indexOf(column)];
    return { length, vectors: columns.map(vectorOf) };
  };
  return {
    description: source.description,
    partitionColumns: [...source.partitionColumns, added],
    partitions: {
      length: urls.length,
      vectors: [...source.partitions.vectors, pack(STRING, urls)],
    },
    scan({ columns, files = urls.map((_, i) => i), filter, rowLimit = Infinity }) {
      const parts: Table[] = [];
      for (let i = 0, wanted = rowLimit; i < files.length && wanted > 0; i++) {
        const { length, vectors } = read(files[i], [...columns, ...(filter?.columns ?? [])]);
        const own = vectors.slice(0, columns.length);
        const passing = filter?.select({ length, vectors: vectors.slice(columns.length) }, wanted);
        parts.push(passing ? takeRows(own, Int32Array.from(passing)) : { length, vectors: own });
        wanted -= parts[i].length;
      }
      return concatTables(columns.map(typeOf), parts);
    },
  };
}

function withNames(scan: Scan | FileScan, column: Attribute): ResolvedPlan {
  const { paths = [], lengths = [] } = scan.files ?? {};
  const urls = paths.map(urlOf);
  const output = [...scan.output, column];
  if (scan.kind === "fileScan") return { ...scan, output, source: namingSource(scan, urls) };
  const vectors = [...scan.table.vectors, repeated(urls, lengths)];
  return { ...scan, output, table: { length: scan.table.length, vectors } };
}

function hasFiles(plan: ResolvedPlan): plan is Scan | FileScan {
  return (plan.kind === "scan" || plan.kind === "fileScan") && plan.files !== undefined;
}

export function readsFileName(step: Plan): boolean {
  const parts = [...expressionsWithin(partsOfPlan(step).expressions)];
  return parts.some((part) => part.kind === "call" && part.name === FILE_NAME);
}

export function checkNoFiles(plan: ResolvedPlan): void {
  const operators = operatorsOf(plan);
  if (operators.some((one) => one.kind === "scan" && one.stored))
    throw unsupported(
      `${FILE_NAME} of a local table`,
      "Its rows are in no file. Read files by their path.",
    );
  if (operators.some(hasFiles)) {
    throw unsupported(
      `${FILE_NAME} at or after a join, a union, a sort or a grouping`,
      "Give it a column right after the read.",
    );
  }
}

/** Nothing where the rows come from no file. */
export function withFileNames(
  input: ResolvedPlan,
): { input: ResolvedPlan; column: Attribute } | undefined {
  const steps: ResolvedPlan[] = [];
  let source = input;
  for (; "input" in source && KEEPS_FILE.includes(source.kind); source = source.input)
    steps.push(source);
  if (!hasFiles(source)) return void checkNoFiles(source);
  const column = newAttribute(`${FILE_NAME}()`, { type: STRING, nullable: false });
  const copyOf = (original: ResolvedPlan, copy: ResolvedPlan): ResolvedPlan => {
    passOriginOn(original, copy);
    return rebuiltFrom(original, copy);
  };
  const named = copyOf(source, projectOf(withNames(source, column), source.output));
  return {
    input: steps.reduceRight((below, step) => copyOf(step, withInputs(step, [below])), named),
    column,
  };
}
