import { INT, LONG, STRING } from "../../data/schema/types.js";
import { MersenneTwister } from "../../data/values/mersenne-twister.js";
import { custom, neverNull } from "../kit/declare.js";
import { anyNumber, optional } from "../kit/parameters.js";
import { literalSeedAt, seededAt, stateful } from "../kit/seeds.js";

/**
 * A different, rising number for each row. Locally it counts from 0, and on a cluster it has gaps.
 *
 * @example
 * const df = createDataFrame([{ name: "Ada" }, { name: "Bo" }]);
 * df.select(monotonically_increasing_id().as("id")); // [{ id: 0 }, { id: 1 }]
 */
export const monotonically_increasing_id = custom("monotonically_increasing_id", {
  takes: [],
  result: neverNull(LONG),
  resolve: (site) =>
    stateful(site, { type: LONG }, () => {
      let next = 0;
      return () => next++;
    }),
});

/**
 * The number of the partition that holds a row, which locally is always 0.
 *
 * @example
 * const df = createDataFrame([{ name: "Ada" }, { name: "Bo" }]);
 * df.select(spark_partition_id().as("part")); // [{ part: 0 }, { part: 0 }]
 */
export const spark_partition_id = custom("spark_partition_id", {
  takes: [],
  result: neverNull(INT),
  resolve: (site) =>
    stateful(site, { type: INT, text: () => "SPARK_PARTITION_ID()" }, () => () => 0),
});

/**
 * The URL of the file that a row was read from, or "" for a row from no file.
 *
 * @example
 * await createDataFrame([{ name: "Ada" }]).write.json("people");
 * const people = await createSession().read.json("people");
 * people.select(input_file_name().contains("/people/part-").as("known")); // [{ known: true }]
 */
export const input_file_name = custom("input_file_name", {
  takes: [],
  result: neverNull(STRING),
  // Where the rows come from files, the analyzer puts a column in its place.
  resolve: (site) => stateful(site, { type: STRING }, () => () => ""),
});

function nextUuid(generator: MersenneTwister): string {
  const words = [
    generator.word(),
    (generator.word() & 0xffff0fff) | 0x4000, // version 4
    (generator.word() & 0x3fffffff) | 0x80000000, // the standard variant
    generator.word(),
  ];
  const digits = words.map((word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

/**
 * A random UUID as text, not fit for secrets. A seed makes the values repeatable.
 *
 * @example
 * const df = createDataFrame([{ name: "Ada" }, { name: "Bo" }]);
 * df.withColumn("id", uuid()).select("id").distinct().count(); // 2
 */
export const uuid = seededAt(
  0,
  custom("uuid", {
    takes: [optional(anyNumber)],
    result: neverNull(STRING),
    resolve(site) {
      const start = literalSeedAt(site, 0);
      return stateful(site, { args: [], type: STRING }, (shift) => {
        const generator = new MersenneTwister(start + shift);
        return () => nextUuid(generator);
      });
    },
  }),
);
