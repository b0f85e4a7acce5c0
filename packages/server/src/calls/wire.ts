import type { Chunk, Header, HTTPScope } from "@starlace/types";

/**
 * Where a request's body comes from.
 *
 * @category For package authors
 */
export interface BodySource {
  /** `Infinity` when the request does not declare it. */
  readonly length: number;
  /** `take` gets each chunk and then `null`, and answers whether it is ready for more. */
  open(take: (chunk: Uint8Array | null) => boolean): void;
  /** Starts reading, or goes on after `take` has asked for a pause. */
  readMore(): void;
}

/**
 * One request's way to its client, which differs with the engine and the version of HTTP. A chunk that is a string
 * holds only ASCII.
 *
 * @category For package authors
 */
export interface Wire extends ResponseWire {
  /** The optional messages that this wire can carry. */
  readonly extensions: HTTPScope["extensions"];
  /** Gives the body, and asks for it if the client is waiting to be asked. */
  openBody(): BodySource;
  /** Throws away, for a while, what is left of the body, so that its sender gets to read the answer. */
  discardBody(): void;
  sendHints(links: readonly string[]): void;
  push?(path: string, headers: readonly Header[]): void;
  /** Call it before `start`. No later request may use the connection, unless requests on it are independent. */
  markLast(): void;
}

/** The part of a wire that a response needs. */
export interface ResponseWire {
  /** Whether what is written can still reach the client. */
  readonly isOpen: boolean;
  /** Whether the response has to wait for that of an earlier request. */
  readonly isQueued: boolean;
  /** Throws, with nothing sent, if a header cannot be carried. */
  start(status: number, headers: readonly Header[], hasContent: boolean): void;
  /** Returns whether there is room for more. */
  write(chunk: Chunk, onFlushed: () => void): boolean;
  /** Returns whether everything has gone out. If not, `onFinish` tells when. */
  end(chunk: Chunk): boolean;
  onFinish(listener: () => void): void;
  /** Breaks off a started response, so that it never looks whole. */
  cut(): void;
  destroy(): void;
}
