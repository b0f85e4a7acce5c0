import { ClientDisconnect, HTTPException } from "@starlace/exceptions";
import type { HTTPConnection } from "@starlace/requests";
import { Exchange } from "@starlace/types";

interface Waiter {
  readonly key: string | undefined;
  start(): void;
}

/**
 * A bounded queue of attempts. Those with the same key run one at a time, since otherwise a burst of right passwords
 * would count as failures. A client that leaves gives up its place.
 */
export class Turns {
  readonly #maxWaiting: number;
  readonly #maxRunning: () => number;
  readonly #waiting = new Set<Waiter>();
  readonly #busy = new Set<string | undefined>();
  #running = 0;

  constructor(maxWaiting: number, maxRunning: () => number = () => Infinity) {
    this.#maxWaiting = maxWaiting;
    this.#maxRunning = maxRunning;
  }

  async take<Result>(
    request: HTTPConnection<unknown>,
    key: string | undefined,
    work: () => Promise<Result>,
  ): Promise<Result> {
    await this.#wait(Exchange.of(request.scope), key);
    try {
      return await work();
    } finally {
      this.#running--;
      this.#busy.delete(key);
      this.#admit();
    }
  }

  #wait(exchange: Exchange, key: string | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      if (exchange.disconnected) throw new ClientDisconnect();
      const waiter = { key, start: resolve };
      this.#waiting.add(waiter);
      this.#admit();
      if (!this.#waiting.has(waiter)) return;
      if (this.#waiting.size > this.#maxWaiting) {
        this.#waiting.delete(waiter);
        throw new HTTPException(503, { detail: "Too many logins are waiting", headers: { "retry-after": "5" } });
      }
      exchange.onDisconnect(() => this.#waiting.delete(waiter) && reject(new ClientDisconnect()));
    });
  }

  #admit(): void {
    for (const waiter of this.#waiting) {
      if (this.#running >= this.#maxRunning()) return;
      if (waiter.key !== undefined && this.#busy.has(waiter.key)) continue;
      this.#waiting.delete(waiter);
      this.#busy.add(waiter.key);
      this.#running++;
      waiter.start();
    }
  }
}
