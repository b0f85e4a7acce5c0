import type { BroadcastBackend, BroadcastListener } from "@starlace/types";

/**
 * Reaches the subscribers of this process only.
 *
 * @example
 * ```ts
 * import { Broadcast, MemoryBroadcastBackend } from "@starlace/websockets";
 *
 * // In a test, these two stand in for two processes.
 * const backend = new MemoryBroadcastBackend();
 * export const [first, second] = [new Broadcast({ backend }), new Broadcast({ backend })];
 * ```
 */
export class MemoryBroadcastBackend implements BroadcastBackend {
  readonly #channels = new Map<string, Set<BroadcastListener>>();

  publish(channel: string, text: string): void {
    for (const listener of this.#channels.get(channel) ?? []) listener.message(text);
  }

  subscribe(channel: string, listener: BroadcastListener): () => void {
    const listeners = this.#channels.get(channel) ?? new Set();
    this.#channels.set(channel, listeners.add(listener));
    return () => {
      if (listeners.delete(listener) && listeners.size === 0) this.#channels.delete(channel);
    };
  }
}
