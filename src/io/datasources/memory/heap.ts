// The JS heap of this process. V8 ends the process when it is full, so it must be watched beforehand.

import type * as V8 from "node:v8";
import type * as Vm from "node:vm";
import { isNode, nodeModule } from "../disk/node-modules.js";

export const MEGABYTE = 2 ** 20;

/** V8's own figure for the limit includes this much for new objects, which holds no lasting data. */
const YOUNG_GENERATION = 48 * MEGABYTE;
const USUAL_BROWSER_LIMIT = 4096 * MEGABYTE;

export interface Heap {
  /** In bytes. */
  readonly limit: number;
  /** In bytes, with the garbage that has not been collected yet. Zero where the host does not tell. */
  used(): number;
  /** Collects garbage now, which takes up to seconds. */
  collect(): void;
}

function browserHeap(): Heap {
  const { memory } = performance as { memory?: { jsHeapSizeLimit?: number } };
  return { limit: memory?.jsHeapSizeLimit ?? USUAL_BROWSER_LIMIT, used: () => 0, collect() {} };
}

/** The flag is exact, while the size of the young generation differs between releases of Node. */
function flaggedLimit(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ");
  const megabytes = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  return Number(megabytes) * MEGABYTE || Infinity;
}

function nodeHeap(v8: typeof V8, vm: typeof Vm): Heap {
  let collector: (() => void) | undefined = globalThis.gc;

  /** Only a context that is made while the flag is set has `gc`, so the program's own get none. */
  function borrowedCollector(): () => void {
    v8.setFlagsFromString("--expose-gc");
    try {
      return vm.runInNewContext("globalThis.gc") ?? (() => undefined);
    } finally {
      v8.setFlagsFromString("--no-expose-gc");
    }
  }

  const reported = v8.getHeapStatistics().heap_size_limit;
  return {
    limit: Math.min(Math.max(reported - YOUNG_GENERATION, reported / 4), flaggedLimit()),
    used: () => v8.getHeapStatistics().used_heap_size,
    collect: () => (collector ??= borrowedCollector())(),
  };
}

let loaded: Heap | undefined;

export async function loadHeap(): Promise<Heap> {
  loaded ??= isNode() ? nodeHeap(await nodeModule("v8"), await nodeModule("vm")) : browserHeap();
  return loaded;
}
