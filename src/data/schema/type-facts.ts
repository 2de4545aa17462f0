// What holds for every type of a kind. A new kind starts with a row here.

import type { DataType, TypeKind, TypeOfKind } from "./data-type.js";

export interface TypeFacts {
  /** What `isIntegral`, `isDatetime` and their like test. */
  readonly family:
    "integral" | "floating" | "decimal" | "datetime" | "interval" | "other" | "nested" | "udt";
  /**
   * How a vector holds the values. `narrowest` is an Int32Array or a Float64Array where the values
   * at hand fit one. `children` means in vectors of the types inside.
   */
  readonly storage: "flags" | "int32" | "float64" | "narrowest" | "array" | "children";
  /** `native` where JS's `<` and `===` agree with Spark, and `own` where `comparator` is needed. */
  readonly order: "native" | "own" | "none";
  /** Whether the engine's form of a value already is the one that JS gets. */
  readonly js: "same" | "converted";
}

const TYPE_FACTS = {
  void: { family: "other", storage: "array", order: "native", js: "same" },
  boolean: { family: "other", storage: "flags", order: "native", js: "same" },
  byte: { family: "integral", storage: "int32", order: "native", js: "same" },
  short: { family: "integral", storage: "int32", order: "native", js: "same" },
  int: { family: "integral", storage: "int32", order: "native", js: "same" },
  long: { family: "integral", storage: "narrowest", order: "native", js: "converted" },
  float: { family: "floating", storage: "float64", order: "own", js: "same" },
  double: { family: "floating", storage: "float64", order: "own", js: "same" },
  decimal: { family: "decimal", storage: "narrowest", order: "native", js: "converted" },
  string: { family: "other", storage: "array", order: "own", js: "same" },
  binary: { family: "other", storage: "array", order: "own", js: "converted" },
  date: { family: "datetime", storage: "int32", order: "native", js: "converted" },
  timestamp: { family: "datetime", storage: "narrowest", order: "native", js: "converted" },
  timestamp_ntz: { family: "datetime", storage: "narrowest", order: "native", js: "converted" },
  year_month: { family: "interval", storage: "narrowest", order: "native", js: "converted" },
  day_time: { family: "interval", storage: "narrowest", order: "native", js: "converted" },
  calendar_interval: { family: "interval", storage: "array", order: "none", js: "converted" },
  array: { family: "nested", storage: "children", order: "own", js: "converted" },
  map: { family: "nested", storage: "children", order: "none", js: "converted" },
  struct: { family: "nested", storage: "children", order: "own", js: "converted" },
  udt: { family: "udt", storage: "children", order: "own", js: "converted" },
} as const satisfies Record<TypeKind, TypeFacts>;

/** The data types whose row has one of these values for a fact. */
export type TypeWith<Fact extends keyof TypeFacts, Value extends TypeFacts[Fact]> = TypeOfKind<
  { [Kind in TypeKind]: (typeof TYPE_FACTS)[Kind][Fact] extends Value ? Kind : never }[TypeKind]
>;

export function factsOf<Kind extends TypeKind>({
  kind,
}: {
  readonly kind: Kind;
}): (typeof TYPE_FACTS)[Kind] {
  return TYPE_FACTS[kind];
}

/** A test of one fact that also narrows the type, so that a `match` which uses it stays exhaustive. */
export function hasFact<Fact extends keyof TypeFacts, Value extends TypeFacts[Fact]>(
  fact: Fact,
  ...values: Value[]
): (type: DataType) => type is TypeWith<Fact, Value> {
  const wanted = new Set<TypeFacts[Fact]>(values);
  const kinds = new Set(
    Object.entries<TypeFacts>(TYPE_FACTS).flatMap(([kind, facts]) =>
      wanted.has(facts[fact]) ? [kind] : [],
    ),
  );
  return (type): type is TypeWith<Fact, Value> => kinds.has(type.kind);
}
