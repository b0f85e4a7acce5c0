import type { Transform } from "node:stream";
import { concatBytes } from "@starlace/datastructures";
import type { Awaitable } from "@starlace/types";

type Zlib = typeof import("node:zlib");

export type ContentEncoding = "br" | "gzip";

/** Up to here, compressing at once costs less than a trip to the thread pool. */
const LARGEST_INLINE = 16 * 1024;
/** Above this quality, brotli takes milliseconds even for a small body. */
const HIGHEST_INLINE_QUALITY = 6;

let loaded: Zlib | undefined;

export function loadZlib(): Awaitable<Zlib> {
  return loaded ?? import("node:zlib").then((zlib) => (loaded = zlib));
}

/** Compresses one body, chunk by chunk. Each call must have settled before the next. */
export class Encoder {
  readonly #zlib: Zlib;
  readonly #encoding: ContentEncoding;
  readonly #level: number;
  readonly #output: Uint8Array[] = [];
  #stream: Transform | undefined;

  constructor(zlib: Zlib, encoding: ContentEncoding, level: number) {
    this.#zlib = zlib;
    this.#encoding = encoding;
    this.#level = level;
  }

  /** Everything that the client needs to decode the body up to the end of `chunk`. */
  encode(chunk: Uint8Array, isLast: boolean): Awaitable<Uint8Array> {
    if (isLast && !this.#stream && chunk.length <= LARGEST_INLINE) {
      if (this.#encoding === "gzip") return this.#zlib.gzipSync(chunk, { level: this.#level });
      if (this.#level <= HIGHEST_INLINE_QUALITY) return this.#zlib.brotliCompressSync(chunk, this.#brotliOptions());
    }
    this.#stream ??= this.#open(!isLast);
    const stream = this.#stream;
    return new Promise((resolve, reject) => {
      const finish = (error?: Error | null) => {
        if (error) return reject(error);
        stream.off("error", finish);
        resolve(concatBytes(this.#output.splice(0)));
      };
      stream.on("error", finish);
      if (isLast) stream.once("end", finish).end(chunk);
      else stream.write(chunk, finish);
    });
  }

  /** Frees the compressor's native memory, which an unfinished body would leave to the garbage collector. */
  close(): void {
    this.#stream?.destroy();
  }

  #brotliOptions(): { params: Record<number, number> } {
    const { BROTLI_PARAM_QUALITY, BROTLI_PARAM_LGWIN } = this.#zlib.constants;
    // The default window of 4 MiB would be held for every open stream.
    return { params: { [BROTLI_PARAM_QUALITY]: this.#level, [BROTLI_PARAM_LGWIN]: 19 } };
  }

  #open(flushesEachWrite: boolean): Transform {
    const { constants, createBrotliCompress, createGzip } = this.#zlib;
    const flushing = this.#encoding === "gzip" ? constants.Z_SYNC_FLUSH : constants.BROTLI_OPERATION_FLUSH;
    const flush = flushesEachWrite ? flushing : undefined;
    const stream =
      this.#encoding === "gzip"
        ? createGzip({ level: this.#level, flush })
        : createBrotliCompress({ ...this.#brotliOptions(), flush });
    return stream.on("data", (bytes) => this.#output.push(bytes));
  }
}
