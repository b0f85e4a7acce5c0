import type { ServerResponse } from "node:http";
import { ClientDisconnect } from "@starlace/exceptions";
import { allowsContent } from "@starlace/responses";
import {
  type Awaitable,
  type Deferred,
  deferred,
  Exchange,
  type HTTPScope,
  type ResponseBodyMessage,
  type ResponseStartMessage,
  rejected,
  type Send,
} from "@starlace/types";
import { createRequest, type NodeRequest } from "./node-request.ts";
import { createResponse } from "./node-response.ts";
import { Wire } from "./wire.ts";

/** Headers that the app adds to, where it replaces all others that middleware has set. */
const ADDED_UP = ["set-cookie", "vary"];

/**
 * One request as `req` and `res`. Whatever is written to `res` is sent on as messages, and an inner app answers
 * through `res` too, so that middleware which wraps or watches it works.
 */
export class Bridge {
  readonly req: NodeRequest;
  readonly res: ServerResponse;
  /** Resolves when the response has been sent or given up. */
  readonly closed: Promise<void>;
  /** Whether the inner app has sent its whole response. */
  answered = false;
  readonly #wire: Wire;
  readonly #exchange: Exchange;
  readonly #method: string;
  readonly #outerSend: Send;
  #error: Error | undefined;
  #drained: Deferred<void> | undefined;

  constructor(scope: HTTPScope, body: () => AsyncIterator<Uint8Array>, send: Send) {
    const wire = new Wire(scope, send);
    this.#wire = wire;
    this.#exchange = Exchange.of(scope);
    this.#method = scope.method;
    this.#outerSend = send;
    this.req = createRequest(scope, wire, body);
    this.res = createResponse(this.req, wire, (status, headers) =>
      send({ type: "http.response.start", status, headers, ...(this.#error && { error: this.#error }) }),
    );
    const stopListening = this.#exchange.onDisconnect(() => wire.destroy());
    // The error is kept in `wire.errored`.
    wire.on("error", () => {});
    this.closed = new Promise((resolve) => {
      wire.once("close", () => {
        stopListening();
        this.#abortRequest();
        this.#wake();
        resolve();
      });
    });
  }

  get isClosed(): boolean {
    return this.#wire.destroyed;
  }

  /** Why the response is not complete, unless it is. */
  get failure(): Error | undefined {
    const wire = this.#wire;
    if (this.#exchange.disconnected) return new ClientDisconnect();
    if (wire.errored || wire.complete) return wire.errored ?? undefined;
    return new Error("A Connect handler destroyed the response before it was complete.");
  }

  destroy(): void {
    this.#wire.destroy();
  }

  /** The inner app's `send`. */
  readonly send: Send = (message) => {
    if (message.type === "http.response.start") return this.#start(message);
    return message.type === "http.response.body" ? this.#body(message) : this.#outerSend(message);
  };

  #start({ status, headers = [], error }: ResponseStartMessage): void {
    const { res } = this;
    if (this.isClosed) return;
    for (const [name] of headers) if (!ADDED_UP.includes(name)) res.removeHeader(name);
    for (const [name, value] of headers) res.appendHeader(name, value);
    this.#error = error;
    res.statusCode = status;
    // Middleware that compresses listens on another stream once the head is written.
    res.on("drain", () => this.#wake());
    // A stream's first chunk may be long in coming. Other heads wait, so that middleware can act in `end`.
    if (!res.hasHeader("content-length")) res.writeHead(status);
  }

  #body({ body = "", moreBody }: ResponseBodyMessage): Awaitable<void> {
    const res: ServerResponse & { flush?(): void } = this.res;
    this.answered ||= !moreBody;
    if (this.isClosed) return moreBody ? rejected(this.failure ?? new ClientDisconnect()) : undefined;
    if (!moreBody || !allowsContent(res.statusCode, this.#method)) {
      this.answered = true;
      res.end(body);
      return this.closed;
    }
    const hasRoom = res.write(body);
    res.flush?.();
    if (hasRoom) return;
    this.#drained ??= deferred();
    return this.#drained.promise;
  }

  #wake(): void {
    this.#drained?.resolve();
    this.#drained = undefined;
  }

  /** Ends `req` as Node does when its socket closes. */
  #abortRequest(): void {
    const { req } = this;
    if (req.destroyed) return;
    if (this.#wire.complete) return void req.destroy();
    req.aborted = true;
    req.emit("aborted");
    req.destroy(Object.assign(new Error("aborted"), { code: "ECONNRESET" }));
  }
}
