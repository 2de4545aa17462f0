// The versions of Spark that are tested, each installed once into the user's cache folder.

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath, URL } from "node:url";

export const NEWEST = "4.3.0";
export const OLDER = ["4.0.5", "3.5.7"];
export const CACHE = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");

export const homeOf = (version) => join(CACHE, `spark-${version}`);
export const programOf = (version, name) => join(homeOf(version), "bin", name);
export const pythonOf = (version) => programOf(version, "python");

/** PySpark 3.5 has the client but not the server, which comes from Maven. */
export function serverJarOf(version) {
  if (!version.startsWith("3.")) return undefined;
  return join(homeOf(version), `spark-connect_2.12-${version}.jar`);
}

function run(command, args, needs) {
  if (spawnSync(command, args, { stdio: "inherit", cwd: homedir() }).status === 0) return;
  throw new Error(`\`${command} ${args.join(" ")}\` failed. It needs ${needs}.`);
}

export function install(version) {
  const [home, jar] = [homeOf(version), serverJarOf(version)];
  if (!existsSync(programOf(version, "spark-submit"))) {
    const python = "Python 3.11 or later as `python3`";
    run("python3", ["-c", "import sys; sys.exit(sys.version_info < (3, 11))"], python);
    process.stdout.write(`Installing Spark ${version} into ${home}, once.\n`);
    run("python3", ["-m", "venv", home], python);
    // Only the newest is also run from Python. The others need no more than their descriptors.
    const packages =
      version === NEWEST ?
        [`pyspark[connect]==${version}`]
      : ["--no-compile", `pyspark==${version}`, "googleapis-common-protos"];
    // PySpark comes as source, and pip would compress its 400 MB of jars only to unpack them again.
    const unpacked = "--config-settings=--build-option=--compression=stored";
    run(programOf(version, "pip"), ["install", "--quiet", unpacked, ...packages], "PyPI");
  }
  if (jar && !existsSync(jar)) {
    const artifact = `-Dartifact=org.apache.spark:spark-connect_2.12:${version}`;
    const args = ["--quiet", "--batch-mode", "dependency:copy", artifact];
    run("mvn", [...args, `-DoutputDirectory=${home}`], "Maven");
  }
}

/** The lines of describe-protocol.py, for a Python's own PySpark or for the one in a folder. */
export function describeProtocol(python, folder = "") {
  const script = fileURLToPath(new URL("describe-protocol.py", import.meta.url));
  const options = { encoding: "utf8", env: { ...process.env, PYTHONPATH: folder } };
  return execFileSync(python, ["-W", "ignore", script], options).trim().split("\n");
}
