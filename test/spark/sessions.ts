import { randomUUID } from "node:crypto";
import { createSession, type Session } from "flintframe";
import { connect } from "flintframe/connect";
import { afterAll, onTestFinished } from "vitest";
import { ServerVersion } from "../../src/connect/protocol/versions.js";
import { startProxy } from "../connect/proxy.js";

async function serverVersion(): Promise<ServerVersion> {
  const spark = await connect();
  const row = await spark.sql("SELECT version() AS text").first();
  await spark.stop();
  return new ServerVersion(String(row?.text));
}

const version = await serverVersion();

/** Whether the server is of this release, such as "4.0", or of a later one. */
export const isAtLeast = (release: string) => version.isAtLeast(release);

export interface Engines {
  readonly local: Session;
  readonly cluster: Session;
  /** A session whose queries the server alone analyzes. */
  readonly unaided: Session;
}

/** A local session and two on the server, under the same config. The file's end stops them. */
export async function bothEngines(given = {}): Promise<Engines> {
  const config = { "spark.sql.session.timeZone": "UTC", ...given };
  const cluster = await connect(undefined, { config });
  // Under a key that it does not know, the local analyzer leaves everything to the server.
  const unknownKey = { "spark.sql.analyzer.maxIterations": 100 };
  const unaided = await connect(undefined, { config: { ...config, ...unknownKey } });
  afterAll(() => Promise.all([cluster.stop(), unaided.stop()]));
  return { local: createSession({ config }), cluster, unaided };
}

/** A session that the test's end stops. */
export async function ownSession(url?: string, config = {}): Promise<Session> {
  const session = await connect(url, { config });
  onTestFinished(() => session.stop());
  return session;
}

/** A way to the server that the test can cut. */
export async function proxyToServer() {
  const { hostname, port } = new URL(String(process.env.SPARK_REMOTE).split("/;")[0]);
  const proxy = await startProxy(Number(port || 15002), hostname);
  onTestFinished(proxy.close);
  return proxy;
}

/** The name of a table that the test's end drops. */
export function newTableName(spark: Session): string {
  const name = `flintframe_${randomUUID().replaceAll("-", "")}`;
  onTestFinished(async () => void (await spark.sql(`DROP TABLE IF EXISTS ${name}`).collect()));
  return name;
}
