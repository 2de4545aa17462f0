// SQL's one-argument casts, such as int('1'). The DSL has `cast` for them.

import { explicitCast } from "../../casts/cast.js";
import * as types from "../../data/schema/types.js";
import { rewritten } from "../kit/calls.js";
import { anything } from "../kit/parameters.js";
import { define } from "../kit/registry.js";

const TARGETS = {
  boolean: types.BOOLEAN,
  tinyint: types.BYTE,
  smallint: types.SHORT,
  int: types.INT,
  bigint: types.LONG,
  float: types.FLOAT,
  double: types.DOUBLE,
  decimal: types.decimalOf(10, 0),
  string: types.STRING,
  binary: types.BINARY,
  date: types.DATE,
  timestamp: types.TIMESTAMP,
};

for (const [name, type] of Object.entries(TARGETS)) {
  define(name, {
    takes: [anything],
    resolve: (site) =>
      rewritten(site, explicitCast(site.args[0], type, false, site.settings), ([text]) => text),
  });
}
