import type { Awaitable } from "./awaitable.ts";

/** One subscription, as its backend sees it. Neither method throws. */
export interface BroadcastListener {
  /** Hands over a message. */
  message(text: string): void;
  /** Ends the subscription with `error`, because messages may have been missed. The backend is still told to stop. */
  fail(error: Error): void;
}

/** Carries a `Broadcast`'s messages, as text. Whoever made the backend also closes it. */
export interface BroadcastBackend {
  /** Gives the text to every listener of exactly this channel, those of this process included, in the order published. */
  publish(channel: string, text: string): Awaitable<void>;
  /**
   * Resolves once `listener` will hear whatever is published next, with a function that stops it, which is called at
   * most once. A channel can have many listeners.
   */
  subscribe(channel: string, listener: BroadcastListener): Awaitable<() => Awaitable<void>>;
}
