import timers from "node:timers/promises";
import { WebSocketDisconnect } from "@starlace/exceptions";
import { type Call, endsWithin, Host, type HostOptions } from "@starlace/host";
import { type App, type AppFunction, deferred, Exchange, type Receive, toAppFunction } from "@starlace/types";

// Taken now, so that a test's fake timers cannot stall the client.
const { setImmediate: nextTurn } = timers;

/** How long a WebSocket's endpoint that has not noticed the close is waited for. It may never look. */
const UNNOTICED_GRACE = 1000;

/** One request or WebSocket that an app is serving. */
export interface Run {
  /** Resolves when the app has returned and its resources are released. */
  readonly finished: Promise<void>;
  /** Resolves once all that waits for no I/O has finished: a short stream, a quick background task, the clean-up. */
  settle(): Promise<void>;
  /** Throws the app's unexpected error, if it has had one that no test has been given yet. */
  raise(): void;
  /** Waits for the endpoint of a closed WebSocket to end, and gives up on one that does not. */
  dismiss(): Promise<void>;
}

/** What is known of a WebSocket's endpoint. */
interface Endpoint {
  noticedClose: boolean;
  readonly abandoned: Promise<void>;
  onError(error: unknown): void;
}

/** Runs an app on a host, and keeps each unexpected error until a test has seen it. */
export class Runner {
  readonly raises: boolean;
  host: Host;
  readonly #app: AppFunction;
  readonly #options: HostOptions;
  readonly #endpoints = new WeakMap<Exchange, Endpoint>();
  readonly #unseen = new Set<{ error: unknown }>();
  #closed: Promise<unknown> | undefined;

  constructor(app: App, raises: boolean, options: HostOptions) {
    this.raises = raises;
    this.#app = this.#watchingWebSockets(toAppFunction(app));
    this.#options = { ...options, logger: options.logger ?? { error() {} } };
    this.host = new Host(this.#app, this.#options);
  }

  run(call: Call): Run {
    const { host } = this;
    const { exchange } = call;
    const abandoned = deferred();
    let failure: { error: unknown } | undefined;
    const onError = (error: unknown) => {
      if (failure) return;
      failure = { error };
      if (this.raises) this.#unseen.add(failure);
      else host.report(error, `Unhandled error in ${exchange.scope.rawPath}`);
    };
    const endpoint = { noticedClose: false, abandoned: abandoned.promise, onError };
    this.#endpoints.set(exchange, endpoint);
    const finished = Promise.resolve(host.run({ ...call, onError }));
    return {
      finished,
      settle: () => Promise.race([finished, nextTurn()]),
      raise: () => this.#raise(failure),
      async dismiss() {
        if (await endsWithin(UNNOTICED_GRACE, finished)) return;
        if (endpoint.noticedClose && (await endsWithin(host.shutdownTimeout, finished))) return;
        abandoned.resolve();
      },
    };
  }

  /** Shuts the host down and throws the first error that no test has been given. Later calls get a new host. */
  async close(): Promise<void> {
    const { host } = this;
    this.host = Object.assign(new Host(this.#app, this.#options), { state: host.state });
    this.#closed = Promise.all([this.#closed, host.close()]);
    await this.#closed;
    this.#raise([...this.#unseen][0]);
  }

  #watchingWebSockets(app: AppFunction): AppFunction {
    return (scope, receive, send) => {
      const endpoint = scope.type === "websocket" && this.#endpoints.get(Exchange.of(scope));
      if (!endpoint) return app(scope, receive, send);
      const noting: Receive = async () => {
        const message = await receive();
        endpoint.noticedClose ||= message.type === "websocket.disconnect";
        return message;
      };
      const running = Promise.resolve(app(scope, noting, send));
      endpoint.abandoned
        .then(() => running)
        .catch((error) => error instanceof WebSocketDisconnect || endpoint.onError(error));
      return Promise.race([running, endpoint.abandoned]);
    };
  }

  #raise(failure: { error: unknown } | undefined): void {
    if (failure && this.#unseen.delete(failure)) throw failure.error;
  }
}
