import { clientKey } from "@starlace/datastructures";
import { MemoryRateLimitStore, type RateLimitStore } from "@starlace/dispatch";
import { type Address, checkInteger, checkOptions } from "@starlace/types";
import { checkMethod } from "../options.ts";
import { hashToken } from "../tokens.ts";

export interface ThrottleOptions {
  /** Failures allowed for one username from one address, and for one user's second factor. Default: 5. */
  limit?: number;
  /** Failures allowed for one account from all addresses together. Default: four times `limit`. */
  accountLimit?: number;
  /** Seconds from the first failure until the count starts again. Default: 900. */
  window?: number;
  /** Default: this process's memory. */
  store?: RateLimitStore;
}

/** An attempt that was not made. */
export interface Throttled {
  readonly status: "throttled";
  /** Whole seconds. */
  readonly retryAfter: number;
}

type Counter = readonly [key: string, limit: number];

/** The spellings that a lenient database takes for one name. It is cut first, since NFKD can make text 18 times longer. */
function fold(username: string): string {
  return username.trim().slice(0, 256).normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

function keyOf(kind: string, ...parts: unknown[]): string {
  return `login:${kind}:${hashToken(JSON.stringify(parts))}`;
}

/** Counts each attempt before it is made, so that parallel guesses cannot outrun the count. A success clears it. */
export class Throttle {
  readonly #store: RateLimitStore;
  readonly #limit: number;
  readonly #accountLimit: number;
  readonly #window: number;
  readonly #queues = new Map<string, Promise<unknown>>();

  constructor(options: ThrottleOptions = {}) {
    checkOptions("throttle", options, ["limit", "accountLimit", "window", "store"]);
    const { limit = 5, accountLimit = 4 * limit, window = 900, store = new MemoryRateLimitStore() } = options;
    if (!(window > 0 && Number.isFinite(window))) {
      throw new RangeError(`throttle.window is a number of seconds above 0, but got ${window}.`);
    }
    checkMethod("throttle", "store", store, "increment");
    this.#limit = checkInteger("throttle.limit", limit, 1);
    this.#accountLimit = checkInteger("throttle.accountLimit", accountLimit, 1);
    this.#window = window;
    this.#store = store;
  }

  /** The account is counted by identity where there is one: its own success alone, and no namesake's, clears that. */
  password(
    who: { username: string; identity: string | undefined; client: Address | null | undefined },
    check: () => Promise<boolean>,
  ): Promise<boolean | Throttled> {
    const name = fold(who.username);
    const account = who.identity === undefined ? keyOf("name", name) : keyOf("user", who.identity);
    const counters: Counter[] = [
      [keyOf("client", name, clientKey(who.client)), this.#limit],
      [account, this.#accountLimit],
    ];
    return this.#inTurn(account, () => this.#attempt(counters, check));
  }

  code(identity: string, check: () => Promise<boolean>): Promise<boolean | Throttled> {
    const key = keyOf("code", identity);
    return this.#inTurn(key, () => this.#attempt([[key, this.#limit]], check));
  }

  async #attempt(counters: readonly Counter[], check: () => Promise<boolean>): Promise<boolean | Throttled> {
    for (const [key, limit] of counters) {
      const { count, resetIn } = await this.#store.increment(key, this.#window);
      if (count > limit) return { status: "throttled", retryAfter: Math.max(1, Math.ceil(resetIn)) };
    }
    if (!(await check())) return false;
    await Promise.all(counters.map(([key]) => this.#store.reset(key)));
    return true;
  }

  /** One attempt at a time for an account. Otherwise a burst of right passwords would count as failures. */
  #inTurn<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
    const result = (this.#queues.get(key) ?? Promise.resolve()).then(work);
    const leave = () => this.#queues.get(key) === last && this.#queues.delete(key);
    const last: Promise<unknown> = result.then(leave, leave);
    this.#queues.set(key, last);
    return result;
  }
}
