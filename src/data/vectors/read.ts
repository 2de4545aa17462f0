import type { Datum } from "../values/datum.js";
import type { ListVector, Vector } from "./vector.js";

export type Reader = (position: number) => Datum;

function listReader({ offsets, keys, values }: ListVector): Reader {
  const children = (read: Reader, position: number): Datum[] => {
    const list: Datum[] = [];
    for (let i = offsets[position]; i < offsets[position + 1]; i++) list.push(read(i));
    return list;
  };
  const readValue = reader(values);
  if (!keys) return (position) => children(readValue, position);
  const readKey = reader(keys);
  return (position) => ({
    keys: children(readKey, position),
    values: children(readValue, position),
  });
}

function presentReader(vector: Vector): Reader {
  switch (vector.layout) {
    case "flat": {
      const { values } = vector;
      return (position) => values[position];
    }
    case "boolean":
      return (position) => vector.values[position] === 1;
    case "list":
      return listReader(vector);
    case "struct": {
      const readers = vector.fields.map(reader);
      return (position) => readers.map((read) => read(position));
    }
  }
}

/** Reads single values out of a vector. */
export function reader(vector: Vector): Reader {
  const read = presentReader(vector);
  const { nulls } = vector;
  return nulls ? (position) => (nulls[position] === 1 ? null : read(position)) : read;
}
