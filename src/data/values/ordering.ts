import { match, P } from "ts-pattern";
import type { DataType } from "../schema/data-type.js";
import { hasFact } from "../schema/type-facts.js";
import { untyped, type CalendarDatum, type Datum, type Kernel, type ListDatum } from "./datum.js";
import { compareStrings } from "./text.js";

export interface SortDirection {
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export type Comparator = (a: Datum, b: Datum) => number;

function compareNatively(a: number | bigint | boolean, b: number | bigint | boolean): number {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

/** NaN equals itself and is above everything else; -0.0 equals 0.0. */
function compareFloating(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return a === b ? 0 : Number(a !== a) - Number(b !== b);
}

function compareCalendar(a: CalendarDatum, b: CalendarDatum): number {
  return a.months - b.months || a.days - b.days || compareNatively(a.micros, b.micros);
}

function compareLists(comparatorAt: (position: number) => Comparator): Kernel<number> {
  return (a: ListDatum, b: ListDatum) => {
    const shared = Math.min(a.length, b.length);
    for (let i = 0; i < shared; i++) {
      const order = comparatorAt(i)(a[i], b[i]);
      if (order !== 0) return order;
    }
    return a.length - b.length;
  };
}

/** Whether JS's `<` gives Spark's order. */
export const ordersNatively = hasFact("order", "native");

/** Spark's order for two non-null values of an orderable type. */
export function comparator(type: DataType): Comparator {
  const compare = match(type)
    .returnType<Kernel<number>>()
    .when(ordersNatively, () => compareNatively)
    .with({ kind: P.union("float", "double") }, () => compareFloating)
    .with({ kind: "string" }, () => compareStrings)
    .with({ kind: "binary" }, () => compareLists(() => untyped(compareNatively)))
    .with({ kind: "calendar_interval" }, () => compareCalendar)
    .with({ kind: "array" }, ({ elementType }) => {
      const compareElements = nullsFirst(comparator(elementType));
      return compareLists(() => compareElements);
    })
    .with({ kind: "struct" }, ({ fields }) => {
      const comparators = fields.map((field) => nullsFirst(comparator(field.dataType)));
      return compareLists((position) => comparators[position]);
    })
    .with({ kind: "udt" }, ({ sqlType }) => comparator(sqlType))
    // The analyzer lets no map be ordered.
    .with({ kind: "map" }, () => compareNatively)
    .exhaustive();
  return untyped(compare);
}

export function nullsFirst(compare: Comparator): Comparator {
  return (a, b) =>
    a === null || b === null ? Number(b === null) - Number(a === null) : compare(a, b);
}

export function nullsLast(compare: Comparator): Comparator {
  return (a, b) =>
    a === null || b === null ? Number(a === null) - Number(b === null) : compare(a, b);
}

export function directed(type: DataType, direction: SortDirection): Comparator {
  const rising = comparator(type);
  const compare: Comparator = direction.descending ? (a, b) => rising(b, a) : rising;
  return direction.nullsFirst ? nullsFirst(compare) : nullsLast(compare);
}

export type End = "least" | "greatest";

/** The order in which values nearer to one end come first. */
export function bestFirst(type: DataType, end: End): Comparator {
  const compare = comparator(type);
  return end === "least" ? compare : (a, b) => compare(b, a);
}

/** Picks the value that is nearer to one end, or the first of two that tie. A null always loses. */
export function betterOf(type: DataType, end: End): (best: Datum, next: Datum) => Datum {
  const compare = bestFirst(type, end);
  return (best, next) =>
    best === null || (next !== null && compare(next, best) < 0) ? next : best;
}

/** Whether JS's `===` gives Spark's equality. */
export function equatesNatively(type: DataType): boolean {
  return ordersNatively(type) || type.kind === "string";
}

/** Spark's equality, under which null equals null and nothing else. */
export function equality(type: DataType): (a: Datum, b: Datum) => boolean {
  if (equatesNatively(type)) return (a, b) => a === b;
  const compare = nullsFirst(comparator(type));
  return (a, b) => compare(a, b) === 0;
}
