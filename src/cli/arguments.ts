import { parseArgs } from "node:util";

export const HELP = `Usage: flintframe types <sc://host:port> [table...] [options]
       flintframe types <Parquet file or folder...> [options]

Writes a TypeScript module with the schema and the row type of each table.

Options:
  -t, --table <name>     A table or view of the cluster, such as sales.orders.
  -d, --database <name>  Every table and view of a database.
      --exclude <name>   Leaves one of the database's tables out.
  -o, --out <file>       The module to write. Without it, the module is printed.
      --check            Writes nothing, and fails if the --out file is out of date.
      --bigint           Reads BIGINT as bigint, not as number.
  -h, --help             Prints this text.

--table, --database and --exclude may be repeated. With no sc://, they ask the cluster in
SPARK_REMOTE. Put a token in SPARK_CONNECT_AUTHENTICATE_TOKEN, or quote a string that has a ";".

Examples:
  flintframe types sc://localhost:15002 --database sales --out src/tables.ts
  flintframe types sc://localhost:15002 --database sales --out src/tables.ts --check
  flintframe types data/orders.parquet data/events --out src/tables.ts

The exit status is 1 where --check finds a difference, and 2 for any other failure.
`;

/** A failure that is told in plain words, with no condition. */
export class CommandError extends Error {}

export interface ClusterRequest {
  /** Without it, the one in SPARK_REMOTE. */
  readonly url?: string;
  readonly tables: readonly string[];
  readonly databases: readonly string[];
  readonly excluded: readonly string[];
}

export interface TypesRequest {
  readonly cluster?: ClusterRequest;
  readonly paths: readonly string[];
  readonly out?: string;
  readonly checks: boolean;
  readonly readsBigint: boolean;
}

const OPTIONS = {
  table: { type: "string", short: "t", multiple: true },
  database: { type: "string", short: "d", multiple: true },
  exclude: { type: "string", multiple: true },
  out: { type: "string", short: "o" },
  check: { type: "boolean" },
  bigint: { type: "boolean" },
  help: { type: "boolean", short: "h" },
} as const;

/** Also one that is mistyped, which must not be repeated in an error as a path or a name would be. */
const CONNECTION_STRING = /^\s*sc:|;[\w.-]+=|^token=/i;

function wrongUse(reason: string): CommandError {
  return new CommandError(`${reason} See flintframe --help.`);
}

type Parsed = ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>>;

function parsed(args: readonly string[]): Parsed {
  try {
    return parseArgs({ args: [...args], options: OPTIONS, allowPositionals: true });
  } catch (error) {
    // Node's first sentence names the option and not its value.
    throw wrongUse(`${(error as Error).message.split(/\.\s|\.$/)[0]}.`);
  }
}

/** Nothing where help is asked for. */
export function requestOf(args: readonly string[]): TypesRequest | undefined {
  const { values, positionals } = parsed(args);
  const [command = "help", ...sources] = positionals;
  if (values.help || (command === "help" && args.length <= 2)) return undefined;
  if (command !== "types") throw wrongUse("The only command is `flintframe types`.");
  const { table = [], database = [], exclude = [], out, check = false, bigint = false } = values;
  const urls = sources.filter((source) => CONNECTION_STRING.test(source));
  const others = sources.filter((source) => !urls.includes(source));
  const named = [...table, ...database, ...exclude, ...(out === undefined ? [] : [out])];
  if (urls.length > 1 || named.some((value) => CONNECTION_STRING.test(value)))
    throw wrongUse(
      "Give only one connection string. Put it in quotes, and do not pass it as the value of an option.",
    );
  if ([...named, ...others].includes("")) throw wrongUse("A name or a path is empty.");
  if (check && out === undefined) throw wrongUse("--check needs --out, to name the file to check.");
  if (exclude.length > 0 && database.length === 0) throw wrongUse("--exclude needs --database.");
  const [url] = urls as (string | undefined)[];
  const [tables, paths] = url === undefined ? [table, others] : [[...others, ...table], []];
  const asksCluster = tables.length + database.length > 0;
  if (!asksCluster && paths.length === 0)
    throw wrongUse(
      url ? "Name some tables, or a --database." : "Name a cluster's tables, or Parquet files.",
    );
  const cluster = asksCluster ? { url, tables, databases: database, excluded: exclude } : undefined;
  return { cluster, paths, out, checks: check, readsBigint: bigint };
}
