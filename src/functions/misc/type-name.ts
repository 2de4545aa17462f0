import { constant } from "../../codegen/code.js";
import { boxed } from "../../codegen/staged.js";
import { STRING } from "../../data/schema/types.js";
import { hasRoles } from "../../plan/resolved.js";
import { emitted } from "../kit/calls.js";
import { custom, neverNull } from "../kit/declare.js";
import { anything } from "../kit/parameters.js";

/**
 * The name of a value's type, such as `array<int>`. The value itself is not computed. `typeof` is a
 * keyword in JS, so import it under another name.
 *
 * @example
 * const { typeof: typeOf } = await import("flintframe");
 * const df = createDataFrame([{ tags: ["new"] }]);
 * df.select(typeOf("tags").as("type")); // [{ type: "array<string>" }]
 */
const typeName = custom("typeof", {
  takes: [anything],
  result: neverNull(STRING),
  resolve(site) {
    const [value] = site.args;
    const name = value.type.simpleString();
    return emitted(site, {
      // An aggregate inside still makes the query one of groups, so the analyzer must see it.
      args: hasRoles(value) ? site.args : [],
      shownArgs: site.args,
      detail: name,
      type: STRING,
      nullable: false,
      emit: () => boxed(STRING, constant(name), false),
    });
  },
});

export { typeName as typeof };
