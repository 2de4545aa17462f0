import { Identities } from "../../plan/identity.js";
import type { Definition, ResolvedPlan } from "../../plan/resolved-plan.js";
import { hasRoles, type Attribute, type Resolved, type ResolvedCall } from "../../plan/resolved.js";
import { attributesIn, hasRole, rewriteUp, type WithRole } from "../../plan/rewrite.js";
import { defined } from "./columns.js";
import { lateralAliasError, rowWise } from "./placement.js";

/** Takes the windowed calls out of expressions. Those with one partitioning and order share an operator. */
export class WindowLifter {
  readonly #identities = new Identities();
  readonly #groups: { spec: string; definitions: Definition<ResolvedCall>[] }[] = [];
  readonly #lifted = new Set<number>();

  /** `aliases` are the columns that the same select defines, which a window cannot read. */
  constructor(private readonly aliases: ReadonlySet<number>) {}

  lift(root: Resolved): Resolved {
    if (!hasRoles(root)) return root;
    return rewriteUp(root, (node) => (hasRole(node, "windowed") ? this.#column(node) : node));
  }

  over(input: ResolvedPlan): ResolvedPlan {
    return this.#groups.reduce<ResolvedPlan>((below, { definitions }) => {
      const output = [...below.output, ...definitions.map(({ attribute }) => attribute)];
      return { kind: "window", input: below, output, hidden: below.hidden, definitions };
    }, input);
  }

  #column(call: WithRole<"windowed">): Attribute {
    for (const arg of call.args) rowWise(arg, "a window function");
    const read = attributesIn(call);
    const lateral = read.find(({ id }) => this.aliases.has(id));
    if (lateral) throw lateralAliasError("WINDOW", "A window function", lateral);
    const { innerArity, partitionArity, directions } = call.role;
    const keys = call.args.slice(innerArity, innerArity + partitionArity + directions.length);
    const spec = [
      keys.map((key) => this.#identities.of(key)),
      directions.map((one) => [one.descending, one.nullsFirst]),
    ].join("|");
    // One that reads another window's result must come after it.
    const readsWindow = read.some(({ id }) => this.#lifted.has(id));
    const group = readsWindow ? undefined : this.#groups.find((one) => one.spec === spec);
    const definition = defined(`_window${this.#lifted.size}`, call);
    if (group) group.definitions.push(definition);
    else this.#groups.push({ spec, definitions: [definition] });
    this.#lifted.add(definition.attribute.id);
    return definition.attribute;
  }
}
