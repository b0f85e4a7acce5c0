import type { Chunk } from "@starlace/types";

const encoder = new TextEncoder();
/** Looked up once, since Node's global is a getter. Some runtimes have none. */
const NodeBuffer = globalThis.Buffer as typeof Buffer | undefined;

/**
 * A string's UTF-8 bytes; bytes are returned as they are.
 *
 * @category For package authors
 */
export function toBytes(chunk: Chunk): Uint8Array {
  return typeof chunk === "string" ? encoder.encode(chunk) : chunk;
}

/**
 * The number of bytes that a chunk takes on the wire.
 *
 * @category For package authors
 */
export function byteLength(chunk: Chunk): number {
  if (typeof chunk !== "string") return chunk.length;
  return NodeBuffer ? NodeBuffer.byteLength(chunk) : encoder.encode(chunk).length;
}

/**
 * A web stream that pulls from `source` only when it is read.
 *
 * @category For package authors
 */
export function toReadableStream(source: AsyncIterable<Uint8Array>): ReadableStream<Uint8Array<ArrayBuffer>> {
  const iterator = source[Symbol.asyncIterator]();
  return new ReadableStream(
    {
      async pull(controller) {
        const { done, value } = await iterator.next();
        if (done) controller.close();
        else controller.enqueue(value as Uint8Array<ArrayBuffer>);
      },
      cancel: async () => void (await iterator.return?.()),
    },
    { highWaterMark: 0 },
  );
}
