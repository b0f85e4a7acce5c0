import {
  type AuthBackend,
  type AuthResult,
  claimKeys,
  createToken,
  hashToken,
  identityOf,
  type LoginManager,
  namespaced,
  resultFrom,
  type TokenRecord,
  type TokenStore,
  toAuthResult,
} from "@starlace/auth";
import { HTTPException } from "@starlace/exceptions";
import type { HTTPConnection } from "@starlace/requests";
import { checkInteger, checkOptions, handled, type User } from "@starlace/types";
import { apiKeyBackend } from "./api-key-backend.ts";
import { parseKey } from "./api-key-form.ts";
import { checkLogin, checkStore, currentRecord } from "./checks.ts";

export interface ApiKeysOptions<Account extends object> {
  /** Gives the users, and the guards that are asked at each use of a key. */
  login: LoginManager<Account>;
  /** Keeps the keys' hashes. It needs the method `list`, which all of Starlace's stores have. */
  store: TokenStore;
  /** What each key begins with, before an underscore, so that people and secret scanners know it. Default: `"key"`. */
  prefix?: string;
  /** The header that `backend` reads besides `Authorization: Bearer`. Default: `"X-API-Key"`. */
  header?: string;
}

export interface NewApiKey {
  /** What the key is for, in its owner's words. */
  name: string;
  /** What the key may do besides `authenticated`. The owner must have each of them. Default: none. */
  scopes?: readonly string[];
  /** The seconds for which the key works. Default: `null`, until it is revoked. */
  maxAge?: number | null;
}

/** All that is known of a key, but its secret. */
export interface ApiKey {
  /** What `revoke` takes. */
  readonly id: string;
  readonly name: string;
  /** How the key begins, by which its owner can tell which one it is. */
  readonly start: string;
  readonly scopes: readonly string[];
  readonly createdAt: Date;
  readonly expiresAt: Date | null;
  /** Right to within a minute. */
  readonly lastUsedAt: Date | null;
}

/** A record's value. */
interface Stored {
  readonly identity: string;
  readonly hash: string;
  readonly name: string;
  readonly start: string;
  readonly scopes: readonly string[];
  readonly createdAt: number;
  readonly lastUsedAt: number | null;
}

const ID = /^[\da-f]{16}$/;
const MAX_NAME_LENGTH = 200;
/** A busy key costs one write a minute, and not one a request. */
const LAST_USE_PRECISION = 60_000;

const toDate = (time: number | null) => (time === null ? null : new Date(time));

/**
 * Keys that users make for their scripts. A key has its own scopes, and never more than its owner has at that moment.
 *
 * @example
 * ```ts
 * import { authentication, LoginManager, MemoryTokenStore, MemoryUserProvider } from "@starlace/auth";
 * import { ApiKeys } from "@starlace/tokens";
 *
 * const ada = { id: 1, username: "ada", scopes: ["read", "write"] };
 * const login = new LoginManager({ users: new MemoryUserProvider([ada]) });
 * const apiKeys = new ApiKeys({ login, store: new MemoryTokenStore(), prefix: "acme" });
 *
 * const { key } = await apiKeys.create(ada, { name: "Backups", scopes: ["read"] });
 * const middleware = authentication({ backend: apiKeys.backend });
 * ```
 */
export class ApiKeys<Account extends object = object> {
  /** For `authentication()`: knows the owner of the key in `Authorization: Bearer` or `X-API-Key`. */
  readonly backend: AuthBackend;
  readonly #login: LoginManager<Account>;
  readonly #store: TokenStore;
  readonly #keyPrefix: string;
  readonly #recordPrefix: string;

  constructor(options: ApiKeysOptions<Account>) {
    checkOptions("ApiKeys", options, ["login", "store", "prefix", "header"]);
    const { login, store, prefix = "key", header = "X-API-Key" } = options;
    checkLogin("ApiKeys", login);
    if (typeof checkStore("ApiKeys", store).list !== "function") {
      throw new TypeError(
        "ApiKeys needs a store with the method list(owner), which gives an owner's unexpired records.",
      );
    }
    if (typeof prefix !== "string" || !/^[a-z][\w-]{0,31}$/i.test(prefix)) {
      throw new TypeError('A prefix is a letter and up to 31 more letters, digits, "_" or "-", such as "acme_live".');
    }
    if (typeof header !== "string" || !/^(?!authorization$)[\w-]+$/i.test(header)) {
      throw new TypeError('header is a name such as "X-API-Key". Authorization: Bearer is always read too.');
    }
    this.#login = login;
    this.#store = store;
    this.#keyPrefix = prefix.endsWith("_") ? prefix : `${prefix}_`;
    this.#recordPrefix = `${namespaced("api-key", login.namespace)}:${this.#keyPrefix}:`;
    claimKeys("LoginManager", store, login.namespace, login.users, this.#keyPrefix);
    this.backend = apiKeyBackend(this.#keyPrefix, header, (connection, key) => this.verify(connection, key));
  }

  /** Makes a key. Show `key` now, since only its hash is kept. A scope that the user lacks is a 403. */
  create(user: Account | User, options: NewApiKey): Promise<ApiKey & { readonly key: string }> {
    return handled(async () => {
      const { name, scopes = [], maxAge = null } = checkOptions("create", options, ["name", "scopes", "maxAge"]);
      if (!Array.isArray(scopes)) throw new TypeError('The scopes of a key are a list, such as ["read"].');
      if (maxAge !== null) checkInteger("maxAge, in seconds,", maxAge, 1, 100 * 366 * 24 * 60 * 60);
      if (typeof name !== "string" || name.trim() === "" || name.length > MAX_NAME_LENGTH) {
        throw new HTTPException(400, { detail: `A key needs a name of at most ${MAX_NAME_LENGTH} characters` });
      }
      const { users } = this.#login;
      const owner = toAuthResult(await currentRecord(users, user), users.mapping);
      const [lacking] = scopes.filter((scope) => !owner.scopes.includes(scope)).map(String);
      if (lacking !== undefined) {
        throw new HTTPException(403, { detail: `A key cannot have the scope "${lacking}", which its owner lacks` });
      }

      const id = hashToken(createToken()).slice(0, 16);
      const start = this.#keyPrefix + id;
      const key = `${start}_${createToken()}`;
      const { identity } = owner.user;
      const createdAt = Date.now();
      const stored: Stored = {
        identity,
        hash: hashToken(key),
        name: name.trim(),
        start,
        scopes: [...new Set(scopes)],
        createdAt,
        lastUsedAt: null,
      };
      const record = {
        id: this.#recordPrefix + id,
        owner: this.#recordPrefix + identity,
        value: JSON.stringify(stored),
        expiresAt: maxAge === null ? null : createdAt + maxAge * 1000,
      };
      await this.#store.create(record);
      return { ...this.#describe(record), key };
    });
  }

  /** A user's keys that still work, the oldest first. */
  list(user: Account | User): Promise<ApiKey[]> {
    return handled(async () => {
      const records = (await this.#store.list?.(this.#ownerOf(user))) ?? [];
      return records.map((record) => this.#describe(record)).sort((a, b) => +a.createdAt - +b.createdAt);
    });
  }

  /** Ends one key, and tells whether it was this user's. */
  revoke(user: Account | User, id: unknown): Promise<boolean> {
    return handled(async () => {
      const owner = this.#ownerOf(user);
      const record = typeof id === "string" && ID.test(id) ? await this.#store.get(this.#recordPrefix + id) : undefined;
      return record?.owner === owner && this.#store.delete(record.id);
    });
  }

  /** Ends all of a user's keys. A change of password does not do that by itself. */
  revokeAll(user: Account | User): Promise<void> {
    return handled(async () => {
      await this.#store.deleteAll(this.#ownerOf(user));
    });
  }

  /** The owner and the scopes of a key that arrives in another way than `backend` reads. A guard's refusal is a 403. */
  verify(connection: HTTPConnection<unknown>, key: unknown): Promise<AuthResult | undefined> {
    return handled(async () => {
      if (typeof connection?.scope !== "object") throw new TypeError("Write apiKeys.verify(request, key).");
      const refuse = (reason: string, identity?: string) =>
        void this.#login.emit({ type: "failure", method: "apiKey", identity, reason }, connection);
      const { prefix, id } = parseKey(key) ?? {};
      const record = prefix === this.#keyPrefix && (await this.#store.get(this.#recordPrefix + id));
      if (!record) return refuse("invalid");
      const stored: Stored = JSON.parse(record.value);
      // These are hashes of random secrets, so the time that a comparison takes gives nothing away.
      if (hashToken(key as string) !== stored.hash) return refuse("invalid", stored.identity);

      const { users } = this.#login;
      const account = await users.findById(stored.identity);
      const owner = account && resultFrom(users, account);
      if (!account || !owner?.user.isAuthenticated) return refuse("invalid", stored.identity);
      const denial = await this.#login.checkGuards(connection, account);
      if (denial) {
        refuse("denied", stored.identity);
        throw new HTTPException(403, { detail: denial.reason || undefined });
      }

      const now = Date.now();
      if (stored.lastUsedAt === null || now - stored.lastUsedAt >= LAST_USE_PRECISION) {
        // An update never brings back a key that has just been revoked.
        await this.#store.update({ ...record, value: JSON.stringify({ ...stored, lastUsedAt: now }) }, record.value);
      }
      const scopes = owner.scopes.filter((scope) => scope === "authenticated" || stored.scopes.includes(scope));
      return { user: owner.user, scopes };
    });
  }

  #ownerOf(user: Account | User): string {
    return this.#recordPrefix + identityOf(user as Account, this.#login.users.mapping);
  }

  #describe({ id, value, expiresAt }: TokenRecord): ApiKey {
    const { name, start, scopes, createdAt, lastUsedAt }: Stored = JSON.parse(value);
    return {
      id: id.slice(this.#recordPrefix.length),
      name,
      start,
      scopes,
      createdAt: new Date(createdAt),
      expiresAt: toDate(expiresAt),
      lastUsedAt: toDate(lastUsedAt),
    };
  }
}
