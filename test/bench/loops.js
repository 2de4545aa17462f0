// Each workload as a plain loop over the objects: the yardstick, and the right answer.

export const loops = {
  map_filter({ rows }) {
    const result = [];
    for (const { id, m } of rows) {
      const kept = new Map();
      for (const [k, v] of m) if (k > v) kept.set(k, v);
      result.push({ id, kept });
    }
    return result;
  },

  "map_filter, string keys"({ rows }) {
    const result = [];
    for (const { id, m } of rows) {
      const kept = new Map();
      for (const [k, v] of m) if (k !== "key 3" && v > 42) kept.set(k, v);
      result.push({ id, kept });
    }
    return result;
  },

  filter({ rows }) {
    const result = [];
    for (const { id, a } of rows) {
      const kept = [];
      for (let i = 0; i < a.length; i++) if (a[i] > 50) kept.push(a[i]);
      result.push({ id, kept });
    }
    return result;
  },

  "sum(size(map_filter))"({ rows }) {
    let total = 0;
    for (const { m } of rows) for (const [k, v] of m) if (k > v) total++;
    return [{ total }];
  },

  groupBy({ rows }) {
    const totals = new Map();
    for (const { key, value } of rows) totals.set(key, (totals.get(key) ?? 0) + value);
    return Array.from(totals, ([key, total]) => ({ key, total }));
  },

  join({ rows, labels }) {
    const labelsByKey = new Map(labels.map(({ key, label }) => [key, label]));
    const result = [];
    for (const { id, key, value, score } of rows) {
      const label = labelsByKey.get(key);
      if (label !== undefined) result.push({ key, id, value, score, label });
    }
    return result;
  },

  sort({ rows }) {
    return rows.toSorted((a, b) => {
      if (a.key === b.key) return b.score - a.score;
      return a.key < b.key ? -1 : 1;
    });
  },

  window({ rows }) {
    const partitions = new Map();
    for (const row of rows) {
      if (!partitions.has(row.key)) partitions.set(row.key, []);
      partitions.get(row.key).push(row);
    }
    const result = [];
    for (const partition of partitions.values()) {
      let total = 0;
      for (const { id, key, value, score } of partition.sort((a, b) => a.score - b.score))
        result.push({ id, key, value, score, total: (total += value) });
    }
    return result;
  },
};
