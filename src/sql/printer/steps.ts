// Adds one operator to a SELECT, after ending it where SQL would apply the two in another order.

import { callOf } from "../../plan/expression.js";
import type {
  Deduplicate,
  Definition,
  Generate,
  Project,
  ResolvedAggregate,
  ResolvedFilter,
  ResolvedLimit,
  ResolvedOffset,
  ResolvedSort,
  ResolvedWindow,
} from "../../plan/resolved-plan.js";
import {
  isDeterministic,
  isFoldable,
  newAttribute,
  type Attribute,
  type Resolved,
} from "../../plan/resolved.js";
import { readsOuterRow } from "../../plan/rewrite.js";
import { expressionsIn } from "../../plan/transform.js";
import type { Document } from "./document.js";
import { expressionSql } from "./expression-text.js";
import { groupBySql } from "./group-by.js";
import { nameSql, Names } from "./quoting.js";
import type { Select, Value } from "./select.js";
import { columnsRead, shownWithin } from "./unresolve.js";

function hasSubquery(values: readonly Resolved[]): boolean {
  return shownWithin(values).some((part) => part.kind === "call" && part.subquery);
}

/** ORDER BY and GROUP BY would take some keys for a position, and cannot match others with the select list. */
function needsColumn(key: Resolved): boolean {
  const isAwkward = (part: Resolved): boolean =>
    part.kind === "call" && (part.subquery ?? part.outerReference) !== undefined;
  return isFoldable(key) || !isDeterministic(key) || shownWithin([key]).some(isAwkward);
}

export class Step {
  /** `carried` are the columns that the SELECT must hand on, should it end. */
  constructor(
    private readonly document: Document,
    private select: Select,
    private readonly carried: Attribute[],
  ) {}

  project({ definitions, output, input, purpose }: Project): Select {
    const isSame =
      output.length === input.output.length &&
      output.every(({ id }, i) => id === input.output[i].id);
    this.#endIf(!isSame && (this.select.isDistinct || this.select.isVolatile));
    this.#define(definitions);
    for (const column of output) {
      const value = this.select.valueFor(column);
      if (value.kind === "staged")
        this.select.values.set(column.id, { ...value, kind: "computed" });
    }
    const alias = purpose === "alias" && output[0]?.qualifier;
    if (!alias || !this.select.table || !this.select.isBare(this.carried)) return this.select;
    return this.document.open(this.document.tableOf(this.select, this.carried), alias);
  }

  filter({ condition }: ResolvedFilter): Select {
    const isVolatile = !isDeterministic(condition);
    this.#endIf(isVolatile && this.select.where.length > 0);
    const select = this.#openFor([condition]);
    select.where.push(this.document.within(select, condition));
    select.isVolatile = isVolatile;
    select.label = "filtered";
    return select;
  }

  slice({ kind, count }: ResolvedLimit | ResolvedOffset): Select {
    this.#endIf(kind === "limit" ? this.select.limit !== undefined : this.select.isSliced);
    this.select[kind] = count;
    this.select.label = "limited";
    return this.select;
  }

  sort({ keys }: ResolvedSort): Select {
    this.#endIf(this.select.isSliced || this.select.orderBy.length > 0);
    const varying = keys.filter(({ value }) => !isFoldable(value));
    const values = this.#asKeys(varying.map(({ value }) => value));
    this.select.orderBy = varying.map((key, i) => ({ ...key, value: values[i] }));
    this.select.label = "sorted";
    return this.select;
  }

  deduplicate({ keys, output }: Deduplicate): Select {
    const isKey = ({ id }: Attribute): boolean => keys.some((key) => key.id === id);
    if (output.every(isKey)) {
      this.#endIf(this.select.isSliced || this.select.orderBy.length > 0);
      this.select.isDistinct = true;
      this.select.label = "deduplicated";
      return this.select;
    }
    const select = this.#openFor(output);
    if (keys.length === 0) {
      select.limit = 1;
      return select;
    }
    const columns = new Map(output.map((one) => [one, this.document.within(select, one)]));
    select.groupBy = groupBySql(keys.map((key) => this.document.within(select, key)));
    select.label = "deduplicated";
    for (const [column, value] of columns) {
      const expression = isKey(column) ? value : callOf("first", [value]);
      select.values.set(column.id, { kind: "computed", expression });
    }
    return select;
  }

  aggregate({ keys, aggregates, grouping }: ResolvedAggregate): Select {
    const values = [...this.#asKeys(expressionsIn(keys)), ...expressionsIn(aggregates)];
    const select = this.#openFor(values);
    const written = values.map((value) => this.document.within(select, value));
    [...keys, ...aggregates].forEach(({ attribute }, i) => {
      const value: Value = { kind: "staged", expression: written[i], aggregates: i >= keys.length };
      select.values.set(attribute.id, value);
    });
    if (grouping)
      select.values.set(grouping.id.id, { kind: "staged", expression: callOf("grouping_id", []) });
    select.groupBy = groupBySql(written.slice(0, keys.length), grouping?.sets);
    select.label = "grouped";
    return select;
  }

  window({ definitions }: ResolvedWindow): Select {
    const values = expressionsIn(definitions);
    // Windows that read none of each other's results can share a SELECT.
    const canShare = this.select.takesWindows && this.select.stores(columnsRead(values));
    this.#endIf(!canShare);
    const { select } = this;
    for (const { attribute, expression } of definitions)
      select.values.set(attribute.id, {
        kind: "staged",
        expression: this.document.within(select, expression),
      });
    select.isVolatile = !values.every(isDeterministic);
    select.hasWindows = true;
    select.label = "windowed";
    return select;
  }

  generate({ generator, generated }: Generate): Select {
    // Spark lets a generator read an outer row only as a table of its own.
    const isTable = this.select.from.length === 0 && readsOuterRow(generator);
    this.#endIf(this.select.where.length > 0 || (this.select.from.length === 0 && !isTable));
    const select = this.#openFor([generator]);
    const expression = this.document.within(select, generator);
    if (expression.kind === "call" && expression.name === "window") {
      // Spark repeats the rows itself for a time window in a select list.
      select.values.set(generated[0].id, { kind: "computed", expression });
      select.isVolatile = true;
      select.label = "timed";
      return select;
    }
    const table = this.document.freeAlias("generated", select.aliases);
    const taken = new Names(select.stored.map(({ name }) => name));
    const columns = generated.map(
      ({ name }) => ({ kind: "stored", table, name: taken.take(name) }) as const,
    );
    const isOuter = generator.role?.kind === "generator" && generator.role.outer;
    const names = columns.map(({ name }) => nameSql(name)).join(", ");
    const call = expressionSql(expression);
    select.from.push(
      select.from.length === 0 ?
        `${call} AS ${table}(${names})`
      : `LATERAL VIEW ${isOuter ? "OUTER " : ""}${call} ${table} AS ${names}`,
    );
    select.aliases.push(table);
    select.stored.push(...columns);
    generated.forEach(({ id }, i) => select.values.set(id, columns[i]));
    select.hasLateralView = true;
    select.table = undefined;
    select.label = "exploded";
    return select;
  }

  #endIf(mustEnd: boolean): void {
    if (mustEnd) this.select = this.document.next(this.select, this.carried);
  }

  /** A SELECT that can still take a WHERE, and whose FROM has the columns that these values read. */
  #openFor(values: readonly Resolved[]): Select {
    this.#endIf(!this.select.isOpen || !this.select.stores(columnsRead(values)));
    return this.select;
  }

  /** Whether values can be computed here. One that is computed already is never written out again. */
  #canCompute(values: readonly Resolved[]): boolean {
    const { select } = this;
    const read = columnsRead(values).filter(({ id }) => select.values.has(id));
    if (hasSubquery(values)) return select.isOpen && select.stores(read);
    const movesDraws = select.orderBy.length > 0 && !values.every(isDeterministic);
    const isFixed = select.isSliced || select.isDistinct || select.isVolatile || movesDraws;
    return !isFixed && read.every((column) => select.valueFor(column).kind !== "computed");
  }

  #define(definitions: readonly Definition[]): void {
    const computed = expressionsIn(definitions).filter(({ kind }) => kind !== "attribute");
    this.#endIf(computed.length > 0 && !this.#canCompute(computed));
    const own = new Set<number>();
    for (const { attribute, expression } of definitions) {
      // An item may read an earlier one of the same select.
      if (columnsRead([expression]).some(({ id }) => own.has(id))) {
        this.#endIf(true);
        own.clear();
      }
      this.select.values.set(attribute.id, this.#valueOf(expression));
      this.select.isVolatile ||= !isDeterministic(expression);
      this.carried.push(attribute);
      own.add(attribute.id);
    }
  }

  #valueOf(value: Resolved): Value {
    const { select } = this;
    if (value.kind === "attribute") return select.valueFor(value);
    const read = columnsRead([value]).map((column) => select.valueFor(column));
    const aggregates = read.some((one) => one.kind !== "stored" && one.aggregates);
    return { kind: "computed", expression: this.document.within(select, value), aggregates };
  }

  /** The keys, with a column of its own in place of each that needs one. */
  #asKeys(keys: readonly Resolved[]): Resolved[] {
    const definitions = keys
      .filter(needsColumn)
      .map((expression) => ({ attribute: newAttribute("key", expression), expression }));
    this.#define(definitions);
    return keys.map(
      (key) => definitions.find(({ expression }) => expression === key)?.attribute ?? key,
    );
  }
}
