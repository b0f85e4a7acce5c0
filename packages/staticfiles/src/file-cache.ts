import type { Stats } from "node:fs";
import type { Header } from "@starlace/types";

/** A file's whole answer, and the state of the file when it was read. */
export interface CachedFile {
  readonly stats: Stats;
  readonly headers: readonly Header[];
  readonly body: Uint8Array;
}

const LARGEST_FILE = 256 * 1024;
/** About what an entry takes beside its body, so that empty files are bounded too. */
const OVERHEAD = 1024;
/** Timestamps tick as slowly as every two seconds. A younger file could change again and look the same. */
const SETTLING_TIME = 2000;

/** `ctime` moves with every write, and unlike `mtime` it cannot be set back. */
function isSameFile(a: Stats, b: Stats): boolean {
  return a.ctimeMs === b.ctimeMs && a.mtimeMs === b.mtimeMs && a.size === b.size && a.ino === b.ino && a.dev === b.dev;
}

/** Small files in memory. An entry is used only for a file that has just been seen to be unchanged. */
export class FileCache {
  readonly #files = new Map<string, CachedFile>();
  readonly #capacity: number;
  #used = 0;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get(key: string, current: Stats): CachedFile | undefined {
    const file = this.#files.get(key);
    return file && isSameFile(file.stats, current) ? file : undefined;
  }

  /** Whether a file may be kept. Ask before reading it. */
  wants({ size, ctimeMs, mtimeMs }: Stats): boolean {
    const fits = size <= LARGEST_FILE && size + OVERHEAD <= this.#capacity;
    return fits && Date.now() - Math.max(ctimeMs, mtimeMs) > SETTLING_TIME;
  }

  /** Keeps a file, and drops the oldest to make room. */
  set(key: string, file: CachedFile): void {
    this.#delete(key);
    this.#files.set(key, file);
    this.#used += file.body.length + OVERHEAD;
    for (const oldest of this.#files.keys()) {
      if (this.#used <= this.#capacity) break;
      this.#delete(oldest);
    }
  }

  #delete(key: string): void {
    const file = this.#files.get(key);
    if (file) this.#used -= file.body.length + OVERHEAD;
    this.#files.delete(key);
  }
}
