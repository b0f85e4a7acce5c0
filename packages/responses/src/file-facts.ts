import type { OpenFile } from "./file-source.ts";

/** What is learnt by reading a whole file. */
export interface FileFacts {
  readonly etag: string;
  readonly isUtf8: boolean;
}

const READ_SIZE = 1024 * 1024;
/** A larger file would keep its first request waiting for too long. */
const LARGEST_READ = 256 * 1024 * 1024;
const MOST_FILES = 10_000;
/** Timestamps tick as slowly as every two seconds. A younger file could change again and look the same. */
const SETTLING_TIME = 2000;

const known = new Map<string, Promise<FileFacts>>();

function utf8Checker(): (bytes: Uint8Array, isLast: boolean) => boolean {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  return (bytes, isLast) => {
    try {
      decoder.decode(bytes, { stream: !isLast });
      // UTF-16 without a byte order mark can pass for UTF-8, with a zero beside each letter.
      return !bytes.includes(0);
    } catch {
      return false;
    }
  };
}

async function study({ stats, read }: OpenFile, identity: string): Promise<FileFacts> {
  const hash = (await import("node:crypto")).createHash("sha256");
  const check = utf8Checker();
  const isHuge = stats.size > LARGEST_READ;
  const length = isHuge ? READ_SIZE : stats.size;
  let isUtf8 = true;
  for (let start = 0; start < length; start += READ_SIZE) {
    const end = Math.min(start + READ_SIZE, length);
    const bytes = await read({ start, end });
    hash.update(bytes);
    isUtf8 &&= check(bytes, end === stats.size);
  }
  if (isHuge) hash.update(identity);
  return { etag: `"${hash.digest("base64url").slice(0, 27)}"`, isUtf8 };
}

/**
 * The tag comes from the bytes, since image builds give every file the same modification time, and replicas that
 * have the same bytes must agree. A file is read again when its `ctime` moves, which nobody can set back.
 */
export function factsOf(file: OpenFile): Promise<FileFacts> {
  const { dev, ino, size, mtimeMs, ctimeMs } = file.stats;
  const identity = `${dev} ${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  if (Date.now() - ctimeMs < SETTLING_TIME) return study(file, identity);
  // Some file systems have no inode numbers.
  const key = `${identity} ${file.path}`;
  let facts = known.get(key);
  if (!facts) {
    facts = study(file, identity);
    facts.catch(() => known.delete(key));
    if (known.size >= MOST_FILES) known.delete(known.keys().next().value as string);
    known.set(key, facts);
  }
  return facts;
}
