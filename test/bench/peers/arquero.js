import { desc, escape, from, op, rolling } from "arquero";

export { fromCSV } from "arquero";

// Arquero has no lambdas over maps or arrays, so it calls these for each row.

function keptEntries({ m }) {
  const kept = new Map();
  for (const [k, v] of m) if (k > v) kept.set(k, v);
  return kept;
}

function keptByName({ m }) {
  const kept = new Map();
  for (const [k, v] of m) if (k !== "key 3" && v > 42) kept.set(k, v);
  return kept;
}

function keptElements({ a }) {
  const kept = [];
  for (let i = 0; i < a.length; i++) if (a[i] > 50) kept.push(a[i]);
  return kept;
}

function keptCount({ m }) {
  let count = 0;
  for (const [k, v] of m) if (k > v) count++;
  return count;
}

export const engine = {
  name: "Arquero",
  load: (rows) => from(rows),
  collect: (table) => table.objects(),
  queries: {
    map_filter: ({ rows }) => rows.derive({ kept: escape(keptEntries) }).select("id", "kept"),
    "map_filter, string keys": ({ rows }) =>
      rows.derive({ kept: escape(keptByName) }).select("id", "kept"),
    filter: ({ rows }) => rows.derive({ kept: escape(keptElements) }).select("id", "kept"),
    "sum(size(map_filter))": ({ rows }) =>
      rows.derive({ count: escape(keptCount) }).rollup({ total: op.sum("count") }),
    groupBy: ({ rows }) => rows.groupby("key").rollup({ total: op.sum("value") }),
    join: ({ rows, labels }) => rows.join(labels, "key"),
    sort: ({ rows }) => rows.orderby("key", desc("score")),
    window: ({ rows }) =>
      rows
        .groupby("key")
        .orderby("score")
        .derive({ total: rolling(op.sum("value")) })
        .unorder()
        .ungroup(),
  },
};
