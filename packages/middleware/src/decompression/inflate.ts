import type { Transform } from "node:stream";
import type { Zlib } from "node:zlib";
import { concatBytes } from "@starlace/datastructures";
import { HTTPException } from "@starlace/exceptions";

export type Coding = "br" | "deflate" | "gzip";
type Chunks = AsyncIterable<Uint8Array>;

/** "deflate" means zlib's format, but some clients leave out its two-byte header (RFC 9110, section 8.4.1.2). */
function hasZlibHeader([method = 0, flags = 0]: Uint8Array): boolean {
  return (method & 0x8f) === 8 && (method * 256 + flags) % 31 === 0;
}

async function openInflater(coding: Coding, first: Uint8Array): Promise<Transform & Zlib> {
  const zlib = await import("node:zlib");
  const options = { chunkSize: 64 * 1024 };
  if (coding === "br") return zlib.createBrotliDecompress(options);
  if (coding === "gzip") return zlib.createGunzip(options);
  return hasZlibHeader(first) ? zlib.createInflate(options) : zlib.createInflateRaw(options);
}

function damaged(coding: Coding, problem: string, cause?: unknown): HTTPException {
  return new HTTPException(400, { detail: `The request body is not valid ${coding} data: ${problem}.`, cause });
}

/** Undoes one coding, no faster than the result is read, so that a small body cannot fill the memory. */
export async function* inflate(coding: Coding, source: Chunks): AsyncGenerator<Uint8Array, void> {
  const input = source[Symbol.asyncIterator]();
  let first: Uint8Array = new Uint8Array();
  while (first.length < 2) {
    const { done, value } = await input.next();
    if (done) break;
    first = concatBytes([first, value]);
  }
  if (first.length === 0) return;

  const inflater = await openInflater(coding, first);
  let size = 0;
  let sourceFailure: { error: unknown } | undefined;
  const feed = async () => {
    for (let chunk: Uint8Array | undefined = first; chunk && !inflater.destroyed; chunk = (await input.next()).value) {
      size += chunk.length;
      await new Promise((resolve) => inflater.write(chunk, resolve));
    }
    inflater.end();
  };
  const fed = feed().catch((error) => {
    sourceFailure = { error };
    inflater.destroy(error);
  });

  try {
    yield* inflater.iterator({ destroyOnReturn: false });
    await fed;
    if (sourceFailure) throw sourceFailure.error;
  } catch (error) {
    throw sourceFailure ? sourceFailure.error : damaged(coding, (error as Error).message, error);
  } finally {
    inflater.destroy();
  }
  if (inflater.bytesWritten < size) throw damaged(coding, "something follows its end");
}
