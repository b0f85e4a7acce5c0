import { type Awaitable, isStrayPromise, kindOf } from "@starlace/types";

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

function open<T>(content: Streamable<T>): Source<T> {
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

/** Checks the content of the response class `owner`, and returns a function that opens it for one sending. */
export function toOpener<T>(content: Streamable<T>, owner: string): () => Source<T> {
  // Text and bytes are iterable too, but by character and by number.
  const source: Streamable<T> =
    typeof content === "string" || content instanceof Uint8Array ? [content] : Object(content);
  if (!(Symbol.asyncIterator in source || Symbol.iterator in source || "getReader" in source)) {
    let hint = typeof content === "function" ? " Call the generator function." : "";
    if (isStrayPromise(content)) hint = " Await it first.";
    throw new TypeError(`${owner} needs an iterable or a stream, but got ${kindOf(content)}.${hint}`);
  }
  // A Node stream may fail before it is read. It then keeps the error for its reader.
  if (isNodeStream(source)) source.on("error", () => {});

  let isSpent = false;
  return () => {
    if (isSpent) throw new Error(`This ${owner} has used up its stream. Make a new one for each request.`);
    isSpent = "next" in source || "getReader" in source || isNodeStream(source);
    return open(source);
  };
}
