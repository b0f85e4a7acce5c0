import { clientKey } from "@starlace/datastructures";
import { MemoryRateLimitStore, type RateLimitStore } from "@starlace/dispatch";
import { HTTPException } from "@starlace/exceptions";
import { type Address, checkInteger, checkOptions, namespaced, warnOnce } from "@starlace/types";
import { checkMethod } from "../options.ts";
import { hashToken } from "../tokens.ts";
import type { UserMark } from "./mark.ts";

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

/** Whether an attempt was right, unless it was not made. */
export type Verdict = boolean | Throttled;

const WEEK = 7 * 24 * 60 * 60;

type Counter = readonly [key: string, limit: number];

/** The spellings that a lenient database takes for one name. It is cut first, since NFKD can make text 18 times longer. */
export function fold(username: string): string {
  return username.trim().slice(0, 256).normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

type Client = Address | null | undefined;
type Check = () => Promise<boolean>;

/** Counts each attempt before it is made, so that parallel guesses cannot outrun the count. A success clears it. */
export class Throttle {
  readonly #store: RateLimitStore;
  readonly #limit: number;
  readonly #accountLimit: number;
  readonly #window: number;
  readonly #prefix: string;

  constructor(options: ThrottleOptions = {}, namespace?: string) {
    checkOptions("throttle", options, ["limit", "accountLimit", "window", "store"]);
    const { limit = 5, accountLimit = 4 * limit, window = 900, store = new MemoryRateLimitStore() } = options;
    if (!(window > 0 && Number.isFinite(window))) {
      throw new RangeError(`throttle.window is a number of seconds above 0, but got ${window}.`);
    }
    if (window > WEEK) warnOnce(`throttle.window is in seconds, and ${window} would lock a user out for over a week.`);
    checkMethod("throttle", "store", store, "increment");
    this.#limit = checkInteger("throttle.limit", limit, 1);
    this.#accountLimit = checkInteger("throttle.accountLimit", accountLimit, 1);
    this.#window = window;
    this.#store = store;
    this.#prefix = namespaced("login", namespace);
  }

  /**
   * A name is counted alike whether or not it has an account. The account is counted by its identity and its password:
   * no namesake's success clears that count, and a new password starts it again.
   */
  async password(username: string, mark: UserMark | undefined, client: Client, check: Check): Promise<Verdict> {
    const [name, address] = [fold(username), clientKey(client)];
    const byClient = this.#keyOf("client", name, address);
    const byAccount = mark ? this.#keyOf("user", mark.identity, mark.stamp) : this.#keyOf("name", name);
    // This client's tries at the account, and its tries at the present password. They differ after a reset.
    const tries = [
      this.#keyOf("tries", name, address, mark?.identity),
      this.#keyOf("tries", name, address, mark?.identity, mark?.stamp),
    ];
    const [ever, lately] = await this.#count(tries);
    if (Number(ever?.count) > Number(lately?.count)) {
      await this.#reset([byClient, ...tries]);
      await this.#count(tries);
    }
    const counters: Counter[] = [
      [byClient, this.#limit],
      [byAccount, this.#accountLimit],
    ];
    const verdict = await this.#attempt(counters, check);
    if (verdict === true) await this.#reset(tries);
    return verdict;
  }

  /** A new password does not clear this count, or whoever reads the user's mail could guess without end. */
  code(identity: string, check: Check): Promise<Verdict> {
    return this.#attempt([[this.#keyOf("code", identity), this.#limit]], check);
  }

  /** A way in with no username. An outage of what it relies on is not the client's failure. */
  async other(method: string, key: string | undefined, client: Client, check: Check): Promise<Verdict> {
    const counter = this.#keyOf("method", method, key, clientKey(client));
    return this.#attempt([[counter, this.#limit]], () =>
      check().catch(async (error: unknown) => {
        if (error instanceof HTTPException && error.status >= 500) await this.#store.reset(counter);
        throw error;
      }),
    );
  }

  async #attempt(counters: readonly Counter[], check: Check): Promise<Verdict> {
    for (const [key, limit] of counters) {
      const { count, resetIn } = await this.#store.increment(key, this.#window);
      if (count > limit) return { status: "throttled", retryAfter: Math.max(1, Math.ceil(resetIn)) };
    }
    if (!(await check())) return false;
    await this.#reset(counters.map(([key]) => key));
    return true;
  }

  #count(keys: readonly string[]) {
    return Promise.all(keys.map(async (key) => this.#store.increment(key, this.#window)));
  }

  #reset(keys: readonly string[]) {
    return Promise.all(keys.map(async (key) => this.#store.reset(key)));
  }

  #keyOf(kind: string, ...parts: unknown[]): string {
    return `${this.#prefix}:${kind}:${hashToken(JSON.stringify(parts))}`;
  }
}
