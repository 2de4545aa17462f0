// Vitest's global setup for the tests that need real Spark. It starts the version that its project is named for.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { createConnection, createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, URL } from "node:url";
import { homeOf, install, programOf, pythonOf, serverJarOf } from "./installing.js";

const HOST = "127.0.0.1";
const START_SECONDS = 180;

/** Ends the run. Vitest would report a thrown error as "No test files found". */
function cannotStart(reason) {
  process.stderr.write(`${reason}\nOr set SPARK_REMOTE to a Spark server that is running.\n`);
  process.exit(1);
}

function checkJava() {
  const { JAVA_HOME } = process.env;
  const java = JAVA_HOME ? join(JAVA_HOME, "bin", "java") : "java";
  const { stderr } = spawnSync(java, ["-version"], { encoding: "utf8" });
  const version = /version "(?:1\.)?(\d+)/.exec(stderr ?? "")?.[1];
  if (Number(version) >= 17) return;
  const found = version ? `this is Java ${version}` : `\`${java}\` did not run`;
  cannotStart(`Spark needs Java 17 or later, but ${found}. Install it, or set JAVA_HOME.`);
}

async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function isListening(port) {
  const socket = createConnection(port, HOST);
  try {
    await once(socket, "connect");
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}

/** The last arguments of spark-submit, which say what it runs. */
function programArguments(version, port) {
  const jar = serverJarOf(version);
  if (!jar)
    return ["--class", "org.apache.spark.sql.connect.service.SparkConnectServer", "spark-internal"];
  const script = fileURLToPath(new URL("loopback-3.5.py", import.meta.url));
  return ["--driver-class-path", jar, script, String(port)];
}

function start(version, port, folder, log) {
  const config = {
    "spark.connect.grpc.binding.address": HOST,
    "spark.connect.grpc.binding.port": port,
    "spark.driver.host": HOST,
    "spark.local.dir": folder,
    "spark.log.level": "ERROR",
    "spark.sql.session.timeZone": "UTC",
    "spark.sql.shuffle.partitions": 1,
    "spark.ui.enabled": false,
  };
  const args = [
    ...["--master", "local[2]", "--driver-memory", "3g"],
    ...Object.entries(config).flatMap(([key, value]) => ["--conf", `${key}=${value}`]),
    ...programArguments(version, port),
  ];
  const env = {
    ...process.env,
    PATH: join(homeOf(version), "bin") + delimiter + process.env.PATH,
    PYSPARK_PYTHON: pythonOf(version),
    SPARK_HOME: undefined,
    SPARK_LOCAL_IP: HOST,
    TZ: "UTC",
  };
  const output = openSync(log, "w");
  // In a process group of its own, so that the launcher's children end with it.
  const options = { cwd: folder, env, detached: true, stdio: ["ignore", output, output] };
  return spawn(programOf(version, "spark-submit"), args, options);
}

export default async function setup(project) {
  const { name: version } = project;
  if (process.env.SPARK_REMOTE) return project.provide("sparkRemote", process.env.SPARK_REMOTE);
  checkJava();
  try {
    install(version);
  } catch (error) {
    cannotStart(`Spark ${version} could not be installed. ${error.message}`);
  }
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), "flintframe-spark-"));
  const log = join(folder, "server.log");
  const server = start(version, port, folder, log);
  let isRunning = true;
  for (const event of ["exit", "error"]) server.once(event, () => (isRunning = false));
  const stop = () => {
    if (isRunning) process.kill(-server.pid, "SIGKILL");
    isRunning = false;
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  };
  process.once("exit", stop);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => process.exit(1));

  for (let seconds = 0; !(await isListening(port)); seconds++) {
    if (!isRunning || seconds === START_SECONDS) {
      const lastLines = readFileSync(log, "utf8").slice(-2000);
      cannotStart(`Spark ${version} did not start. Its log ends with:\n${lastLines}`);
    }
    await sleep(1000);
  }
  project.provide("sparkRemote", `sc://${HOST}:${port}`);
  return stop;
}
