import { type Awaitable, kindOf } from "@starlace/types";

/** An array, a generator, a web stream or a Node stream. */
export type Streamable<T> = Iterable<T> | AsyncIterable<T> | ReadableStream<T>;

/** The two things that are done to any source. */
export interface Source<T> {
  next(): Awaitable<{ done?: boolean; value?: T }>;
  /** Frees the source, whether or not it has been read. */
  close(): unknown;
}

interface NodeStream {
  destroy(): void;
  on(event: "error", listener: () => void): void;
}

function isNodeStream(content: object): content is NodeStream {
  return "destroy" in content && "on" in content;
}

export function checkStreamable(content: unknown, owner: string): void {
  const object = Object(content);
  if (!(Symbol.asyncIterator in object || Symbol.iterator in object || "getReader" in object)) {
    const hint = typeof content === "function" ? " Call the generator function." : "";
    throw new TypeError(`${owner} needs an iterable or a stream, but got ${kindOf(content)}.${hint}`);
  }
  // A Node stream may fail before it is read. It then keeps the error for its reader.
  if (isNodeStream(object)) object.on("error", () => {});
}

export function openSource<T>(content: Streamable<T>): Source<T> {
  if ("getReader" in content) {
    const reader = content.getReader();
    return { next: () => reader.read(), close: () => reader.cancel() };
  }
  const iterator = Symbol.asyncIterator in content ? content[Symbol.asyncIterator]() : content[Symbol.iterator]();
  return {
    next: () => iterator.next(),
    // A Node stream's iterator would neither interrupt a read nor free a stream that was never read.
    close: () => (isNodeStream(content) ? content.destroy() : iterator.return?.()),
  };
}
