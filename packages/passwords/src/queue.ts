import { checkInteger } from "@starlace/types";

let limit: number | undefined;
let running = 0;
const waiting = new Set<() => void>();

/**
 * Sets how many asynchronous hashes this process runs at once. Default: half of Node's thread pool, which is 2.
 *
 * @example
 * ```ts
 * import { setMaxConcurrentHashes } from "@starlace/passwords";
 *
 * setMaxConcurrentHashes(1); // on a machine with little memory
 * ```
 */
export function setMaxConcurrentHashes(count: number): void {
  limit = checkInteger("The number of concurrent hashes", count, 1, 1024);
  admit();
}

/**
 * How many asynchronous hashes this process runs at once.
 *
 * @category For package authors
 */
export function maxConcurrentHashes(): number {
  // File reads and DNS look-ups share the pool with hashes, and need the other half.
  limit ??= Math.max(1, (Number(globalThis.process?.env.UV_THREADPOOL_SIZE) || 4) >> 1);
  return limit;
}

function admit(): void {
  for (const start of waiting) {
    if (running >= maxConcurrentHashes()) return;
    waiting.delete(start);
    running++;
    start();
  }
}

/** Runs `work` when its turn comes, in order of arrival. */
export async function inTurn<T>(work: () => Promise<T>): Promise<T> {
  await new Promise<void>((start) => {
    waiting.add(start);
    admit();
  });
  try {
    return await work();
  } finally {
    running--;
    admit();
  }
}
