import type { Header } from "./scope.ts";

/** A string is sent as UTF-8. */
export type Chunk = string | Uint8Array;

/** A response's status and headers. */
export interface ResponseStartMessage {
  type: "http.response.start" | "websocket.http.response.start";
  status: number;
  headers?: readonly Header[];
  /** The error that this response was made from. Hosts ignore it. */
  error?: Error;
}

/** A piece of a response's content; the last one, unless `moreBody` is set. */
export interface ResponseBodyMessage {
  type: "http.response.body" | "websocket.http.response.body";
  body?: Chunk;
  moreBody?: boolean;
}

/** What a host tells an app. */
export type ReceivedMessage =
  | { type: "http.request"; body?: Uint8Array; moreBody?: boolean }
  | { type: "http.disconnect" }
  | { type: "websocket.connect" }
  | { type: "websocket.receive"; text?: string; bytes?: Uint8Array }
  | { type: "websocket.disconnect"; code: number; reason?: string }
  | { type: "lifespan.startup" }
  | { type: "lifespan.shutdown" };

/** What an app tells its host. */
export type SentMessage =
  | ResponseStartMessage
  | ResponseBodyMessage
  | { type: "http.response.push"; path: string; headers: readonly Header[] }
  | { type: "http.response.early_hint"; links: readonly string[] }
  | { type: "websocket.accept"; subprotocol?: string; headers?: readonly Header[] }
  | { type: "websocket.send"; text?: string; bytes?: Uint8Array }
  | { type: "websocket.close"; code?: number; reason?: string }
  | { type: "lifespan.startup.complete" }
  | { type: "lifespan.shutdown.complete" }
  | { type: "lifespan.startup.failed" | "lifespan.shutdown.failed"; message?: string; error?: unknown };
