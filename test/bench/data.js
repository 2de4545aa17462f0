// The rows that every contender works on. A fixed seed makes them the same in each run.

const MAP_ENTRIES = 8;
const ARRAY_LENGTH = 16;
const GROUPS = 1000;

function rowsOf(length, make) {
  let state = 1;
  const below = (bound) => (state = (state * 48_271) % 2_147_483_647) % bound;
  return Array.from({ length }, (_, id) => make(id, below));
}

export function maps(length) {
  const entries = (below) => Array.from({ length: MAP_ENTRIES }, (_, i) => [i * 14, below(100)]);
  return { rows: rowsOf(length, (id, below) => ({ id, m: new Map(entries(below)) })) };
}

export function stringMaps(length) {
  const keys = Array.from({ length: MAP_ENTRIES }, (_, i) => `key ${i}`);
  const entries = (below) => keys.map((key) => [key, below(100)]);
  return { rows: rowsOf(length, (id, below) => ({ id, m: new Map(entries(below)) })) };
}

export function arrays(length) {
  const elements = (below) => Array.from({ length: ARRAY_LENGTH }, () => below(100));
  return { rows: rowsOf(length, (id, below) => ({ id, a: elements(below) })) };
}

export function groups(length) {
  return {
    rows: rowsOf(length, (id, below) => ({
      id,
      key: `group ${below(GROUPS)}`,
      value: below(100),
      // No two are equal, so a sort has one right answer.
      score: below(2 ** 31) / 1024,
    })),
    labels: rowsOf(GROUPS, (id) => ({ key: `group ${id}`, label: `label ${id}` })),
  };
}
