// In a local session, some config keys give the options of a read or a write their defaults.

import { OLDER_NAME, OPTION_KEYS } from "../../common/job-config.js";
import { isBefore } from "../../common/versions.js";
import type { Backend } from "../backend.js";
import { withOptions } from "../read-write/io-arguments.js";
import type { FormatOptions } from "../../io/datasources/requests.js";

function configured(key: string, session: Backend): string | undefined {
  const older = key.replace("spark.sql.", "spark.sql.legacy.");
  const knowsOlder = OLDER_NAME.test(older) && isBefore("4.0", session.settings);
  const value = session.getConfig(key) ?? (knowsOlder ? session.getConfig(older) : undefined);
  // The keys take a mode in any case, and the options only in upper case.
  return key.includes("RebaseMode") ? value?.toUpperCase() : value;
}

export function withConfiguredOptions<
  Request extends { readonly format?: string; readonly options: FormatOptions },
>(request: Request, use: "read" | "write", session: Backend): Request {
  const format = request.format?.toLowerCase();
  const defaults = [...OPTION_KEYS]
    .filter(([, key]) => key.use === use && (key.format ?? format) === format)
    .map(([name, { option }]) => [option, configured(name, session)?.trim()]);
  const options = withOptions(withOptions({}, Object.fromEntries(defaults)), request.options);
  return { ...request, options };
}
