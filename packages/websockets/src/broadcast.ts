import type { BroadcastBackend } from "@starlace/types";
import { checkInteger, checkOptions, isStrayPromise, kindOf, warnOfOptions, warnOnce } from "@starlace/types";
import { MemoryBroadcastBackend } from "./broadcast-backend.ts";
import { Subscriber, type Subscription } from "./subscription.ts";
import { watched } from "./watched.ts";

export interface BroadcastOptions {
  /** Default: this process's memory. */
  backend?: BroadcastBackend;
  /** How many unread messages one subscriber may have. With one more it is dropped. Default: 1,000. */
  maxQueued?: number;
}

export interface SubscribeOptions {
  /** Ends the subscription. Pass `socket.signal` or `request.signal`. */
  signal?: AbortSignal;
}

const LOOP = "Write for await (const message of await broadcast.subscribe(channel, { signal })) { … }.";

function checkChannel(channel: string): string {
  if (typeof channel === "string") return channel;
  throw new TypeError(`A broadcast channel is a string and comes first, but got ${kindOf(channel)}.`);
}

/**
 * Publish and subscribe, for WebSockets and event streams. Messages travel as JSON on every backend.
 *
 * @example
 * ```ts
 * import { Broadcast, type WebSocket } from "@starlace/websockets";
 *
 * const chat = new Broadcast<string>();
 *
 * export async function follow(socket: WebSocket) {
 *   await socket.accept();
 *   for await (const line of await chat.subscribe("lobby", { signal: socket.signal })) await socket.sendText(line);
 * }
 *
 * await chat.publish("lobby", "Hello");
 * ```
 */
export class Broadcast<Message = unknown> implements AsyncDisposable {
  readonly #backend: BroadcastBackend;
  readonly #maxQueued: number;
  readonly #subscriptions = new Set<Subscription<Message>>();
  #crowded = false;

  constructor(options: BroadcastOptions = {}) {
    checkOptions("Broadcast", options, ["backend", "maxQueued"]);
    const { backend = new MemoryBroadcastBackend(), maxQueued = 1000 } = options;
    if (typeof backend?.publish !== "function" || typeof backend.subscribe !== "function") {
      throw new TypeError(`A broadcast backend has publish and subscribe methods, but got ${kindOf(backend)}.`);
    }
    this.#backend = backend;
    this.#maxQueued = checkInteger("maxQueued", maxQueued, 1);
  }

  /** Sends a message to the channel's present subscribers. It does not wait for them to read it. */
  publish(channel: string, message: Message): Promise<void> {
    return watched(this.#publish(channel, message));
  }

  /** Resolves once the subscription is in place: it gets every message published from then on. */
  subscribe(channel: string, options: SubscribeOptions = {}): Promise<Subscription<Message>> {
    const subscribed = watched(this.#subscribe(channel, options));
    return Object.assign(subscribed, {
      [Symbol.asyncIterator]() {
        subscribed.then((subscription) => subscription.close());
        throw new TypeError(`subscribe needs an await of its own. ${LOOP}`);
      },
    });
  }

  /** Ends every subscription made through this object. */
  async close(): Promise<void> {
    await Promise.all([...this.#subscriptions].map((subscription) => subscription.close()));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #publish(channel: string, message: Message): Promise<void> {
    if (isStrayPromise(message)) warnOnce("broadcast.publish got a promise as its message. Await it first.");
    checkChannel(channel);
    const text: string | undefined = JSON.stringify(message);
    if (text === undefined)
      throw new TypeError(
        `A broadcast message is a JSON value, but got ${kindOf(message)}. Write publish(channel, message).`,
      );
    await this.#backend.publish(channel, text);
    if (!this.#crowded) return;
    this.#crowded = false;
    // A loop that publishes would otherwise outrun even subscribers that never wait.
    await new Promise((resolve) => setTimeout(resolve));
  }

  async #subscribe(channel: string, options: SubscribeOptions): Promise<Subscription<Message>> {
    checkChannel(channel);
    if (typeof options === "function" || "aborted" in Object(options))
      warnOnce(`subscribe ignores its second argument. ${LOOP}`);
    else warnOfOptions("broadcast.subscribe", options, ["signal"]);
    const { signal } = options;
    if (signal && typeof signal.addEventListener !== "function") {
      throw new TypeError(
        `The signal of a subscription is an AbortSignal, such as socket.signal, but got ${kindOf(signal)}.`,
      );
    }
    const close = () => subscriber.close();
    const subscriber: Subscriber<Message> = new Subscriber({
      maxQueued: this.#maxQueued,
      onHalfFull: () => {
        this.#crowded = true;
      },
      onEnd: () => {
        this.#subscriptions.delete(subscriber);
        signal?.removeEventListener("abort", close);
      },
    });
    this.#subscriptions.add(subscriber);
    signal?.addEventListener("abort", close);
    await (signal?.aborted ? close() : subscriber.open(this.#backend, channel));
    return subscriber;
  }
}
