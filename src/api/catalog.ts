// What a session keeps by name: views and udfs.

import type { CastTarget, Typed } from "../../types/index.js";
import { checkedString } from "../column/operands.js";
import type { DataType } from "../data/schema/data-type.js";
import {
  udfOf,
  userFunction,
  type Udf,
  type UdfArguments,
} from "../functions/kit/user-functions.js";
import type { Backend } from "./backend.js";

export interface ViewCatalog {
  /**
   * Whether there is a view, or a table on the cluster, of this name.
   *
   * @example
   * const spark = createSession();
   * spark.range(3).createOrReplaceTempView("tickets");
   * await spark.catalog.tableExists("tickets"); // true
   */
  tableExists(name: string): Promise<boolean>;
  /**
   * Drops a view, and tells whether there was one.
   *
   * @example
   * const spark = createSession();
   * spark.range(3).createOrReplaceTempView("tickets");
   * await spark.catalog.dropTempView("tickets"); // true
   * await spark.catalog.dropTempView("tickets"); // false
   */
  dropTempView(name: string): Promise<boolean>;
}

export interface UdfRegistry {
  /**
   * Lets this session's SQL call a function that `udf` made.
   *
   * @example
   * const spark = createSession();
   * spark.udf.register("with_tax", udf((net: number) => net * 1.25, "double"));
   * spark.sql("SELECT with_tax(8) AS gross"); // [{ gross: 10 }]
   */
  register<Made extends (...columns: never) => Typed>(name: string, udf: Made): Made;
  /**
   * Lets this session's SQL call a JS function, and gives it back as a function of columns.
   *
   * @example
   * const spark = createSession();
   * spark.udf.register("with_tax", (net: number) => net * 1.25, "double");
   * spark.sql("SELECT with_tax(8) AS gross"); // [{ gross: 10 }]
   */
  register<Takes extends unknown[], const To extends string | DataType = "string">(
    name: string,
    ...args: UdfArguments<Takes, To>
  ): Udf<Takes, CastTarget<To>>;
}

export function viewCatalog(backend: Backend): ViewCatalog {
  return {
    tableExists: async (name) => backend.hasTable(checkedString(name, "A table's name")),
    dropTempView: async (name) => backend.dropView(checkedString(name, "A view's name")),
  };
}

export function udfRegistry(backend: Backend): UdfRegistry {
  return {
    register(name: string, run: unknown, returnType?: unknown) {
      const callee = userFunction(run, returnType, checkedString(name, "A udf's name"));
      backend.register(callee);
      return udfOf(callee);
    },
  };
}
