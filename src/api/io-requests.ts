// What `session.read` and `df.write` hand to a backend, once their builders have checked it.

export type {
  FormatOptions,
  ReadRequest,
  SaveMode,
  WriteRequest,
  WriteTarget,
} from "../io/datasources/requests.js";
