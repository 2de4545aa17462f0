// Runs before each test file, and points `connect()` at the server that server.js started for it.

import { inject } from "vitest";

declare module "vitest" {
  interface ProvidedContext {
    sparkRemote: string;
  }
}

process.env.SPARK_REMOTE = inject("sparkRemote");
