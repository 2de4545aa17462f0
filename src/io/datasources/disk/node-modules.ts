// Node's modules, reached in a way that a bundler for browsers does not try to follow.

import type * as Fs from "node:fs";
import type * as FsPromises from "node:fs/promises";
import type * as Path from "node:path";
import type * as Stream from "node:stream";
import type * as V8 from "node:v8";
import type * as Vm from "node:vm";
import type * as Zlib from "node:zlib";
import { refuseFiles } from "../no-files.js";

interface NodeModules {
  fs: typeof Fs;
  "fs/promises": typeof FsPromises;
  path: typeof Path;
  stream: typeof Stream;
  v8: typeof V8;
  vm: typeof Vm;
  zlib: typeof Zlib;
}

export function isNode(): boolean {
  return Boolean((globalThis.process as NodeJS.Process | undefined)?.versions?.node);
}

export async function nodeModule<Name extends keyof NodeModules>(
  name: Name,
): Promise<NodeModules[Name]> {
  if (!isNode()) refuseFiles();
  const id = ["node", name].join(":");
  // Node has getBuiltinModule from 20.16 on. Unlike import(), it also works under Jest.
  const loaded = process.getBuiltinModule?.(id) as NodeModules[Name] | undefined;
  return loaded ?? import(/* webpackIgnore: true */ /* @vite-ignore */ id);
}
