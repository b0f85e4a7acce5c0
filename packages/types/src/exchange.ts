import type { Receive } from "./app.ts";
import type { Awaitable } from "./awaitable.ts";
import { DEFAULT_LIMITS, type Limits } from "./limits.ts";
import type { Logger } from "./logger.ts";
import type { Chunk, ReceivedMessage } from "./messages.ts";
import type { ConnectionScope, Header } from "./scope.ts";

const EXCHANGE = Symbol.for("starlace.exchange");

type WithExchange = ConnectionScope & { [EXCHANGE]?: Exchange };

/**
 * What all parties to one request or WebSocket share, however often its scope is copied: the limits, the body's
 * state, the disconnect and the resources to release.
 *
 * A host calls `Exchange.open`, gives the app `exchange.receive`, calls `abort()` when the client leaves and
 * `close()` when the app is done. Everyone else calls `Exchange.of`.
 *
 * @category For package authors
 */
export class Exchange {
  /** The scope as the outermost app saw it. */
  readonly scope: ConnectionScope;
  /** The innermost limits set so far. Replace the object to change them. */
  limits: Readonly<Required<Limits>> = DEFAULT_LIMITS;
  /** Whether the client left before the response was complete. */
  disconnected = false;
  /** Whether any of the body has been received. */
  bodyUsed = false;
  /** Set once the response is complete, after which a disconnect no longer counts. */
  answered = false;
  /** The body as `Request` objects share it. Only `@starlace/requests` knows its type. */
  body: unknown;
  /** The innermost exception handlers. Only `@starlace/dispatch` knows their type. */
  handlers: unknown;
  /** What makes the default error responses, where that is not plain text. It is an `ErrorFormat` of `@starlace/dispatch`. */
  errorFormat: unknown;
  /** The host's log, for a failure that must not change the response. */
  logger: Logger = console;
  /** Set by a host whose response goes out only once the app pauses. It is awaited before a background task. */
  flush: (() => Awaitable<void>) | undefined;
  /** Why `signal` was aborted, once a deadline has passed. */
  expired: Error | undefined;
  /** What the response leaves out, for middleware that goes by it: the content for `HEAD`, its headers for a 304. */
  omitted: { readonly body?: Chunk; readonly headers?: readonly Header[] } | undefined;
  /** Set when an unexpected error is being answered, after which it travels on to the host. */
  failed = false;
  /** Whether `request.session` was asked for, which makes the response depend on cookies. */
  sessionRead = false;

  #source: Receive | undefined;
  /** Whether someone will call `close()`. */
  #owned = false;
  /** Whether a disconnect will be noticed while nobody is receiving. */
  #watched = false;
  #replay: Uint8Array | (() => Error) | undefined;
  /** A message taken from the source by the watcher that the app has yet to see. */
  #ahead: Promise<ReceivedMessage> | undefined;
  /** What follows the body, however often it is asked for. */
  #last: Promise<ReceivedMessage> | undefined;
  #polling = false;
  #controller: AbortController | undefined;
  #shutdown: AbortController | undefined;
  #isShuttingDown = false;
  #listeners: Set<() => void> | undefined;
  #releases: (() => unknown)[] | undefined;

  private constructor(scope: ConnectionScope, source: Receive | undefined) {
    this.scope = scope;
    this.#source = source;
    (scope as WithExchange)[EXCHANGE] = this;
  }

  /** Starts the exchange of a host, which reports disconnects through `abort()`. */
  static open(scope: ConnectionScope, receive: Receive): Exchange {
    const exchange = new Exchange(scope, receive);
    exchange.#owned = true;
    exchange.#watched = true;
    return exchange;
  }

  /** The scope's exchange. Under a host that opened none, one is made that learns of disconnects from `receive`. */
  static of(scope: ConnectionScope, receive?: Receive): Exchange {
    const exchange = (scope as WithExchange)[EXCHANGE] ?? new Exchange(withDefaults(scope), receive);
    if (receive) exchange.through(receive);
    return exchange;
  }

  /** Takes on the duty to `close()`, unless someone has it. If so, pass `exchange.receive` inward from here on. */
  claim(receive: Receive): boolean {
    if (this.#owned) return false;
    this.#source = receive;
    this.#owned = true;
    return true;
  }

  /** The host's `receive`, which also hands out a body given to `replay`. */
  readonly receive: Receive = () => {
    const body = this.#replay;
    if (body) {
      this.#replay = undefined;
      if (typeof body === "function") return Promise.reject(body());
      return Promise.resolve({ type: "http.request", body, moreBody: false });
    }
    this.bodyUsed = true;
    if (!this.#source) return Promise.reject(new Error("Nothing can be received: no receive function was given."));
    if (!this.#polling) return this.#source();
    const next = this.#ahead ?? this.#take(this.#source);
    this.#ahead = undefined;
    return next.finally(() => this.#lookAhead());
  };

  /** The function through which to read: `receive` itself, unless it is the host's and must not be bypassed. */
  through(receive: Receive | undefined): Receive {
    if (!this.#source) {
      this.#source = receive;
      if (this.#polling) this.#lookAhead();
    }
    return receive === undefined || receive === this.#source ? this.receive : receive;
  }

  /** Sets what the next `receive` gets in place of a body that was read: its bytes, or the reason they are gone. */
  replay(body: Uint8Array | (() => Error) | undefined): void {
    this.#replay = body;
  }

  /** Aborted when the client leaves, or at a deadline: that of `timeout()`, or of the server's shutdown. */
  get signal(): AbortSignal {
    if (!this.#controller) {
      const controller = new AbortController();
      this.#controller = controller;
      if (this.expired) controller.abort(this.expired);
      else this.onDisconnect(() => controller.abort());
    }
    return this.#controller.signal;
  }

  /** Aborts `signal` because a deadline has passed. The client is still there, and can be answered. */
  expire(reason: Error): void {
    this.expired ??= reason;
    this.#controller?.abort(reason);
  }

  /** Aborted when the host begins to shut down. Each exchange has its own, so that listeners end with it. */
  get shutdownSignal(): AbortSignal {
    this.#shutdown ??= new AbortController();
    if (this.#isShuttingDown) this.#shutdown.abort();
    return this.#shutdown.signal;
  }

  /** Records that the host is shutting down. Returns whether anyone has asked for `shutdownSignal`. */
  beginShutdown(): boolean {
    this.#isShuttingDown = true;
    this.#shutdown?.abort();
    return this.#shutdown !== undefined;
  }

  /** Calls `listener` when the client leaves, or now if it has. Returns a function that stops listening. */
  onDisconnect(listener: () => void): () => void {
    if (this.disconnected) listener();
    this.#listeners ??= new Set();
    this.#listeners.add(listener);
    if (!this.#watched && this.scope.type === "http") {
      this.#watched = true;
      this.#polling = true;
      this.#lookAhead();
    }
    return () => this.#listeners?.delete(listener);
  }

  /** Records that the client is gone. */
  abort(): void {
    if (this.disconnected) return;
    this.disconnected = true;
    if (this.#listeners) for (const listener of [...this.#listeners]) listener();
  }

  /** Registers a resource to release after the response and its background tasks. */
  defer(release: () => unknown): void {
    this.#releases ??= [];
    this.#releases.push(release);
  }

  /** Releases resources, the latest first. Each gets its turn even when another fails. */
  close(): Awaitable<void> {
    const release = this.#releases?.pop();
    if (release) return (async () => void (await release()))().finally(() => this.close());
  }

  /** Reads one message ahead of the app, never more, so that back-pressure holds. */
  #lookAhead(): void {
    if (!this.#source) return;
    this.#ahead ??= this.#take(this.#source);
    // Whoever receives the message gets the failure.
    this.#ahead.catch(ignore);
  }

  /** The source's next message, with a disconnect noted. */
  #take(source: Receive): Promise<ReceivedMessage> {
    if (this.#last) return this.#last;
    const next: Promise<ReceivedMessage> = source().then((message) => {
      if (message.type === "http.disconnect") {
        this.#last = next;
        if (!this.answered) this.abort();
      } else if (message.type === "http.request" && !message.moreBody) {
        // Only a disconnect can follow, so it is awaited even if nobody reads the body.
        this.#last ??= this.#take(source);
        this.#last.catch(ignore);
      }
      return message;
    });
    return next;
  }
}

/** Fills in what a scope that was written by hand leaves out. */
function withDefaults(scope: ConnectionScope): ConnectionScope {
  if (scope.type === "http") scope.method ??= "GET";
  scope.scheme ??= scope.type === "websocket" ? "ws" : "http";
  scope.httpVersion ??= "1.1";
  scope.path ??= "/";
  scope.queryString ??= "";
  scope.rootPath ??= "";
  scope.headers ??= [];
  return scope;
}

function ignore(): void {}
