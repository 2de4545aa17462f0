// Runs in the browser, and posts what it found to the test's server.

/* global console, fetch */

function canEval() {
  try {
    return new Function("return true")();
  } catch {
    return false;
  }
}

async function findings() {
  const printed = [];
  console.log = (text) => printed.push(text);
  await import("./main.mjs");
  const { createSession } = await import("flintframe");
  const spark = createSession();
  // Enough rows to be compiled, where the policy allows that.
  const grouped = spark.sql(`
    SELECT id % 2 AS odd, sum(id) AS total, md5('abc') AS hash,
      hour(from_utc_timestamp('2024-01-01', 'Europe/Oslo')) AS hour
    FROM range(1000) GROUP BY 1 HAVING odd = 1`);
  const arrow = await spark.createDataFrame([{ id: 1, tags: ["a"] }]).toArrow();
  return {
    canEval: canEval(),
    printed: printed.join("\n").trimEnd(),
    rows: await grouped.collect(),
    fromArrow: await (await spark.fromArrow(arrow)).collect(),
    files: await spark.read.csv("orders.csv").catch((error) => error.condition),
  };
}

const report = await findings().catch((error) => ({ failure: String(error) }));
await fetch("/report", { method: "POST", body: JSON.stringify(report) });
