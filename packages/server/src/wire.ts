import type { Chunk, Header } from "@starlace/types";
import type { BodyReader } from "./body-reader.ts";

/** What differs between HTTP/1 and HTTP/2 for one request. A chunk that is a string holds only ASCII. */
export interface Wire {
  readonly method: string;
  /** Whether what is written can still reach the client. */
  readonly isOpen: boolean;
  /** Whether the response has to wait for that of an earlier request. */
  readonly isQueued: boolean;
  /** Starts reading the body, and asks for it if the client is waiting to be asked. */
  openBody(): BodyReader;
  /** Throws away, for a while, what is left of the body, so that its sender gets to read the answer. */
  discardBody(): void;
  sendHints(links: readonly string[]): void;
  push?(path: string, headers: readonly Header[]): void;
  /** Call it before `start`. No later request may use the connection, unless requests on it are independent. */
  markLast(): void;
  start(status: number, headers: readonly Header[]): void;
  /** Returns whether there is room for more. */
  write(chunk: Chunk, onFlushed: () => void): boolean;
  /** Returns whether everything has gone out. If not, `onFinish` tells when. */
  end(chunk: Chunk): boolean;
  onFinish(listener: () => void): void;
  /** Breaks off a started response, so that it never looks whole. */
  cut(hasLength: boolean): void;
  destroy(): void;
}
