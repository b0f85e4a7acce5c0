import { hashToken, namespaced, type TokenRecord, type TokenStore } from "@starlace/auth";

/** What an account's page shows of a passkey. */
export interface Passkey {
  /** What `remove` takes. */
  readonly id: string;
  readonly name: string;
  readonly createdAt: Date;
  readonly lastUsedAt: Date | null;
  /** Whether a password manager keeps a copy, so that it outlasts the device. */
  readonly backedUp: boolean;
}

/** A record's value. Bytes are in base64url. */
export interface Credential {
  readonly id: string;
  readonly identity: string;
  readonly userHandle: string;
  readonly publicKey: string;
  readonly counter: number;
  readonly transports: readonly string[];
  readonly name: string;
  readonly backedUp: boolean;
  /** Whether the authenticator verified its user when the passkey was added. */
  readonly userVerified: boolean;
  readonly createdAt: number;
  readonly lastUsedAt: number | null;
}

export function describe({ id, name, createdAt, lastUsedAt, backedUp }: Credential): Passkey {
  return { id, name, createdAt: new Date(createdAt), lastUsedAt: lastUsedAt ? new Date(lastUsedAt) : null, backedUp };
}

/** The public keys, as records of a token store that never expire. */
export class Credentials {
  readonly #store: TokenStore;
  readonly #prefix: string;

  constructor(store: TokenStore, namespace: string | undefined) {
    this.#store = store;
    this.#prefix = `${namespaced("passkey", namespace)}:`;
  }

  async find(id: unknown): Promise<Credential | undefined> {
    const record = typeof id === "string" ? await this.#store.get(this.#idOf(id)) : undefined;
    return record && JSON.parse(record.value);
  }

  /** The oldest first. */
  async list(identity: string): Promise<Credential[]> {
    const records = (await this.#store.list?.(this.#prefix + identity)) ?? [];
    return records.map(({ value }): Credential => JSON.parse(value)).sort((a, b) => a.createdAt - b.createdAt);
  }

  /** Tells whether the id was free. An authenticator chooses it, so it could name another user's passkey. */
  async add(credential: Credential): Promise<boolean> {
    return this.#store.create(this.#recordOf(credential));
  }

  /** Tells whether the credential was still as it had been read. */
  async replace(previous: Credential, next: Credential): Promise<boolean> {
    return this.#store.update(this.#recordOf(next), JSON.stringify(previous));
  }

  async remove(id: string): Promise<boolean> {
    return this.#store.delete(this.#idOf(id));
  }

  async removeAll(identity: string): Promise<void> {
    await this.#store.deleteAll(this.#prefix + identity);
  }

  /** An id can have 1,023 bytes, which is more than some indexes take. */
  #idOf(id: string): string {
    return this.#prefix + hashToken(id);
  }

  #recordOf(credential: Credential): TokenRecord {
    const { id, identity } = credential;
    return { id: this.#idOf(id), owner: this.#prefix + identity, value: JSON.stringify(credential), expiresAt: null };
  }
}
