import { WebSocketException } from "@starlace/exceptions";
import type { BroadcastBackend, BroadcastListener } from "@starlace/types";
import { type Awaitable, type Deferred, deferred, handled } from "@starlace/types";

/** A channel's messages, in order. It ends with its signal, with its loop, with `await using` or with `close()`. */
export interface Subscription<Message> extends AsyncIterableIterator<Message>, AsyncDisposable {
  close(): Promise<void>;
}

/**
 * A subscriber fell too far behind and was dropped. Left uncaught, it closes a WebSocket with 1013, "try again later".
 *
 * @example
 * ```ts
 * import { SlowSubscriber, type Subscription, type WebSocket } from "@starlace/websockets";
 *
 * export async function relay(messages: Subscription<string>, socket: WebSocket) {
 *   try {
 *     for await (const text of messages) await socket.sendText(text);
 *   } catch (error) {
 *     if (!(error instanceof SlowSubscriber)) throw error;
 *     await socket.close(4000, "Reload the page");
 *   }
 * }
 * ```
 */
export class SlowSubscriber extends WebSocketException {
  override readonly name: string = "SlowSubscriber";

  constructor(maxQueued: number) {
    super(1013, { reason: `The subscriber fell more than ${maxQueued} messages behind (maxQueued).` });
  }
}

/** What a subscriber needs from its `Broadcast`. */
export interface Owner {
  readonly maxQueued: number;
  onHalfFull(): void;
  onEnd(): void;
}

const DONE: IteratorReturnResult<undefined> = { done: true, value: undefined };

/** Both ends of a subscription: the backend fills its queue and the user's loop empties it. */
export class Subscriber<Message> implements Subscription<Message>, BroadcastListener {
  readonly #owner: Owner;
  readonly #queue: string[] = [];
  #arrival: Deferred<void> | undefined;
  #stop: Promise<() => Awaitable<void>> | undefined;
  #stopped: Promise<void> | undefined;
  #failure: Error | undefined;

  constructor(owner: Owner) {
    this.#owner = owner;
  }

  async open(backend: BroadcastBackend, channel: string): Promise<void> {
    const stop = deferred<() => Awaitable<void>>();
    this.#stop = stop.promise;
    try {
      stop.resolve(await backend.subscribe(channel, this));
    } catch (error) {
      stop.resolve(() => {});
      await this.close();
      throw error;
    }
  }

  message(text: string): void {
    if (this.#stopped) return;
    const { maxQueued } = this.#owner;
    if (this.#queue.length >= maxQueued) {
      this.#queue.length = 0;
      return this.fail(new SlowSubscriber(maxQueued));
    }
    if (this.#queue.push(text) === Math.ceil(maxQueued / 2)) this.#owner.onHalfFull();
    this.#wake();
  }

  fail(error: Error): void {
    if (this.#stopped) return;
    this.#failure = error;
    this.#end();
  }

  next(): Promise<IteratorResult<Message, undefined>> {
    return handled(this.#next());
  }

  async #next(): Promise<IteratorResult<Message, undefined>> {
    while (this.#queue.length === 0 && !this.#stopped) {
      this.#arrival ??= deferred();
      await this.#arrival.promise;
    }
    const text = this.#queue.shift();
    if (text !== undefined) return { done: false, value: JSON.parse(text) };
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure) throw failure;
    return DONE;
  }

  async return(): Promise<IteratorResult<Message, undefined>> {
    await this.close();
    return DONE;
  }

  close(): Promise<void> {
    this.#queue.length = 0;
    this.#failure = undefined;
    return this.#end();
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #end(): Promise<void> {
    if (!this.#stopped) {
      // A backend that cannot stop has lost its connection, and whatever it still delivers is ignored.
      this.#stopped = (async () => (await this.#stop)?.())().catch(() => {});
      this.#owner.onEnd();
      this.#wake();
    }
    return this.#stopped;
  }

  #wake(): void {
    this.#arrival?.resolve();
    this.#arrival = undefined;
  }
}
