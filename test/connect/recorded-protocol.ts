import { readFileSync } from "node:fs";

/** Each field, enum value and method of Spark Connect, with the first release that has it. */
export const RECORDED_PROTOCOL = readFileSync(new URL("protocol.tsv", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => {
    const [owner, name, number, type, label, since] = line.split("\t");
    return { owner, name, number: Number(number), type, label, since };
  });
