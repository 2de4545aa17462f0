import { inspect } from "node:util";
import { expect, test } from "vitest";
import { ofVersion, rejection, sparkError, startFake } from "./fake-server.js";

async function failureOn(handlers, parameters = "") {
  const fake = await startFake(handlers);
  return rejection((await fake.connect(fake.url + parameters)).range(1).collect());
}

const cutShort = () => Promise.reject(sparkError(undefined, "Job aborted...", { errorId: "e1" }));

test("an error has the whole message, the condition and sqlState of its cause, and its causes", async () => {
  const whole = `Job aborted ${"x".repeat(5000)}`;
  const errors = [
    { message: whole, cause_idx: 1 },
    {
      message: "By zero, for s3cret.",
      error_type_hierarchy: ["SparkArithmeticException", "Exception"],
      spark_throwable: { error_class: "DIVIDE_BY_ZERO", sql_state: "22012" },
      cause_idx: 0,
    },
  ];
  const FetchErrorDetails = ({ error_id }) => error_id === "e1" && { root_error_idx: 0, errors };
  const error = await failureOn({ ExecutePlan: cutShort, FetchErrorDetails }, "/;token=s3cret");
  expect(error).toMatchObject({ condition: "DIVIDE_BY_ZERO", sqlState: "22012", reason: whole });
  expect(error.cause.message).toBe("SparkArithmeticException: By zero, for ***.");
  expect(inspect(error, { depth: 10, showHidden: true })).not.toContain("s3cret");
});

test("an error stays as it came where its details cannot be fetched", async () => {
  for (const FetchErrorDetails of [cutShort, () => ({})]) {
    expect(await failureOn({ ExecutePlan: cutShort, FetchErrorDetails })).toMatchObject({
      condition: "SPARK_CONNECT_ERROR",
      reason: "Job aborted...",
    });
  }
});

test("on Spark 3.5 the condition is read from the text", async () => {
  const ExecutePlan = () => Promise.reject(sparkError(undefined, "\n[PARSE_SYNTAX_ERROR] Near x."));
  expect(await failureOn({ ...ofVersion("3.5.7"), ExecutePlan })).toMatchObject({
    condition: "PARSE_SYNTAX_ERROR",
    reason: "Near x.",
  });
});
