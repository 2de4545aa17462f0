import { execFile, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer as createHttpServer } from "node:http";
import { createServer, type AddressInfo, type Server } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect, promisify } from "node:util";
import { ServerCredentials, status } from "@grpc/grpc-js";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { connect } from "flintframe/connect";
import { openSession } from "../../src/connect/open-session.js";
import { batch, cancelled, COMPLETE, QUICK, rejection, SCHEMA, startFake } from "./fake-server.js";

async function listening(server: Server): Promise<string> {
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  return `sc://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

const JOB = `
  const { connect } = await import("./src/connect/index.ts");
  const spark = await connect(process.argv[1]);
  console.log((await spark.range(2).collect()).length + " rows");
  await spark.stop();`;

/** What a small job prints, in a process of its own. */
async function runJob(url: string, environment = {}): Promise<string> {
  const args = ["--import", "tsx", "--input-type=module", "-e", JOB, url];
  const env = { ...process.env, ...environment };
  return (await promisify(execFile)(process.execPath, args, { env })).stdout;
}

const hasOpenssl = spawnSync("openssl", ["version"]).status === 0;

describe("connecting", () => {
  test("every call carries the token, the headers, the user and the session", async () => {
    const fake = await startFake();
    const spark = await fake.connect(`${fake.url}/;token=s3cret;user_id=ann;x-cluster-id=c1`);
    await spark.range(0).collect();
    await spark.stop();
    expect(new Set(fake.calls.map(({ method }) => method)).size).toBe(5);
    for (const { headers, request } of fake.calls) {
      expect(headers).toMatchObject({ authorization: "Bearer s3cret", "x-cluster-id": "c1" });
      expect(request).toMatchObject({
        user_context: { user_id: "ann" },
        session_id: fake.calls[0].request.session_id,
      });
    }
    expect(fake.requests("ExecutePlan")[0].client_observed_server_side_session_id).toBe(
      "first run",
    );
    expect(inspect([spark, spark.conf], { depth: 10, showHidden: true })).not.toContain("s3cret");
  });

  test("SPARK_REMOTE names the server", async () => {
    const fake = await startFake();
    vi.stubEnv("SPARK_REMOTE", fake.url);
    onTestFinished(() => void vi.unstubAllEnvs());
    await (await connect()).stop();
    expect(fake.requests("ReleaseSession")).toHaveLength(1);
  });

  test("a refused token is tried once, and never shown, even if the server repeats it", async () => {
    const fake = await startFake({
      Version: () => Promise.reject({ code: status.UNAUTHENTICATED, details: "s3cret is no good" }),
    });
    const error = await rejection(connect(`${fake.url}/;token=s3cret`));
    expect(error.message).toMatch(/FLINTFRAME_ACCESS_REFUSED.*refused the token/);
    expect(inspect(error, { depth: 10, showHidden: true })).not.toContain("s3cret");
    expect(fake.calls).toHaveLength(1);
    await expect(connect(fake.url)).rejects.toThrow(/needs a token/);
  });

  test("no server", async () => {
    const server = createServer();
    const url = await listening(server);
    await new Promise((resolve) => server.close(resolve));
    await expect(connect(url)).rejects.toThrow(
      /CONNECTION_FAILED.*127\.0\.0\.1:\d+.*Nothing listens/,
    );
  });

  test("the port of a web page", async () => {
    const url = await listening(createHttpServer((_, response) => response.end("Spark UI")));
    await expect(connect(url)).rejects.toThrow(/CONNECTION_FAILED.*port/);
  });

  test("a port that never answers", async () => {
    const url = await listening(createServer((socket) => socket.resume()));
    const opening = openSession(url, {}, { ...QUICK, greetingMillis: 100 });
    await expect(opening).rejects.toThrow(/CONNECTION_FAILED.*Nothing answers/);
  });

  test("another gRPC service", async () => {
    const fake = await startFake({ Version: () => Promise.reject({ code: status.UNIMPLEMENTED }) });
    await expect(connect(fake.url)).rejects.toThrow(/WRONG_SERVER.*does not speak Spark Connect/);
  });

  test.runIf(hasOpenssl)(
    "TLS works with a certificate that is trusted, and with no other",
    async () => {
      const folder = mkdtempSync(join(tmpdir(), "flintframe-tls-"));
      onTestFinished(() => rmSync(folder, { recursive: true }));
      const [key, certificate] = ["key.pem", "certificate.pem"].map((name) => join(folder, name));
      const request = "req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=localhost".split(" ");
      spawnSync("openssl", [...request, "-keyout", key, "-out", certificate]);
      const pair = { private_key: readFileSync(key), cert_chain: readFileSync(certificate) };
      const handlers = { ExecutePlan: () => [SCHEMA, batch(0, 2), COMPLETE] };
      const fake = await startFake(handlers, ServerCredentials.createSsl(null, [pair]));
      const url = `sc://localhost:${fake.port}/;use_ssl=true;token=s3cret`;
      await expect(connect(url)).rejects.toThrow(/CONNECTION_FAILED.*not trusted/);
      expect(fake.calls).toEqual([]);
      // Where gRPC's own variable is set, Node's is not read.
      for (const environment of [
        { NODE_EXTRA_CA_CERTS: certificate, GRPC_DEFAULT_SSL_ROOTS_FILE_PATH: undefined },
        { GRPC_DEFAULT_SSL_ROOTS_FILE_PATH: certificate },
      ]) {
        expect(await runJob(url, environment)).toBe("2 rows\n");
      }
      expect(fake.calls[0].headers.authorization).toBe("Bearer s3cret");
    },
  );

  test("use_ssl never falls back to the clear", async () => {
    const fake = await startFake();
    const url = `sc://localhost:${fake.port}/;use_ssl=true;token=t`;
    await expect(connect(url)).rejects.toThrow(/CONNECTION_FAILED/);
    expect(fake.calls).toEqual([]);
  });
});

describe("stop", () => {
  test("ends running queries, releases the session once, and refuses further use", async () => {
    const fake = await startFake({
      async *ExecutePlan(_, call) {
        yield SCHEMA;
        await cancelled(call);
      },
    });
    const spark = await fake.connect();
    const frame = spark.range(1);
    const running = rejection(frame.collect());
    await vi.waitFor(() => expect(fake.requests("ExecutePlan")).toHaveLength(1), 30_000);
    await Promise.all([spark.stop(), spark.stop()]);
    expect((await running).condition).toBe("OPERATION_CANCELED");
    expect(fake.requests("Interrupt")).toHaveLength(1);
    expect(fake.requests("ReleaseSession")).toHaveLength(1);
    await expect(frame.count()).rejects.toThrow(/NO_ACTIVE_SESSION.*connect\(\)/);
    expect(() => spark.sql("DROP TABLE t")).toThrow(/NO_ACTIVE_SESSION/);
  });

  test("succeeds where the server has gone", async () => {
    const fake = await startFake();
    const spark = await fake.connect();
    fake.goAway();
    await expect(spark.stop()).resolves.toBeUndefined();
  });

  test("lets the process exit", async () => {
    const fake = await startFake({ ExecutePlan: () => [SCHEMA, batch(0, 2), COMPLETE] });
    expect(await runJob(fake.url)).toBe("2 rows\n");
  });
});
