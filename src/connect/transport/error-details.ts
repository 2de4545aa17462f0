// What a server tells of a failure beyond gRPC's code and text.

import type { ServiceError } from "@grpc/grpc-js";
import { decode } from "../protocol/codec.js";
import type { Message } from "../protocol/messages.js";

export interface ErrorDetails {
  /** Whether something at the address gave this answer. Otherwise gRPC made it up for a broken call. */
  readonly isAnswered: boolean;
  readonly condition?: string;
  readonly sqlState?: string;
  /** The key under which the server keeps the whole error. */
  readonly errorId?: string;
  /** Set where the server asks for the call to be made again. */
  readonly retryAfterMillis?: number;
  /** The whole message. */
  readonly message?: string;
  /** The exceptions behind the failure, the outermost first. */
  readonly causes?: readonly { readonly className: string; readonly message: string }[];
}

function detailsInStatus(bytes: Uint8Array): Omit<ErrorDetails, "isAnswered"> {
  const { details = [] } = decode("Status", bytes);
  function find<Name extends "ErrorInfo" | "RetryInfo">(name: Name): Message<Name> | undefined {
    const found = details.find(({ type_url }) => type_url?.endsWith(`/google.rpc.${name}`));
    return found && decode(name, found.value ?? new Uint8Array());
  }
  const entries = new Map(find("ErrorInfo")?.metadata?.map(({ key, value }) => [key, value]));
  const retry = find("RetryInfo");
  const { seconds = 0, nanos = 0 } = retry?.retry_delay ?? {};
  return {
    condition: entries.get("errorClass"),
    sqlState: entries.get("sqlState"),
    errorId: entries.get("errorId"),
    retryAfterMillis: retry && Number(seconds) * 1000 + Math.ceil(nanos / 1e6),
  };
}

/** The details that come with an error, which a gateway may leave out or fill with something else. */
export function statedDetails({ metadata }: ServiceError, isConnected: boolean): ErrorDetails {
  const isAnswered = isConnected || Object.keys(metadata.getMap()).length > 0;
  const [bytes] = metadata.get("grpc-status-details-bin");
  try {
    return bytes instanceof Uint8Array ? { isAnswered, ...detailsInStatus(bytes) } : { isAnswered };
  } catch {
    return { isAnswered };
  }
}

/** An error and its causes. Each names the next by its place in the list. */
function chainOf(fetched: Message<"ErrorDetailsResponse">): Message<"ServerError">[] {
  const { errors = [] } = fetched;
  const chain = new Set<Message<"ServerError">>();
  let at = fetched.root_error_idx;
  while (at !== undefined && at in errors && !chain.has(errors[at])) {
    chain.add(errors[at]);
    at = errors[at].cause_idx;
  }
  return [...chain];
}

export function withFetchedDetails(
  stated: ErrorDetails,
  fetched: Message<"ErrorDetailsResponse">,
): ErrorDetails {
  const chain = chainOf(fetched);
  if (chain.length === 0) return stated;
  // A task's failure comes wrapped in the job's, which has no condition of its own.
  const named = chain.find((error) => error.spark_throwable?.error_class)?.spark_throwable;
  const [{ message }, ...causes] = chain;
  return {
    ...stated,
    condition: stated.condition ?? named?.error_class,
    sqlState: stated.sqlState ?? named?.sql_state,
    message: message || undefined,
    causes: causes.map((cause) => ({
      className: cause.error_type_hierarchy?.[0] ?? "Exception",
      message: cause.message ?? "",
    })),
  };
}
