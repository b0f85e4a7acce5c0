import { HTTPException } from "@starlace/exceptions";
import { handled, warnOnce } from "@starlace/types";
import type { Hasher } from "./hasher.ts";
import { nodeCrypto } from "./modules.ts";
import { inTurn } from "./queue.ts";

/** All that differs between algorithms. `Settings` is what a hash holds beside its digest: the costs and the salt. */
export interface Scheme<Settings> {
  maxPasswordBytes?: number;
  /** The configured costs, with a new salt. */
  fresh(): Settings;
  /** Gives nothing for a hash that is malformed or too costly to run. */
  parse(hash: string): { settings: Settings; digest: Uint8Array } | undefined;
  format(settings: Settings, digest: Uint8Array): string;
  derive(password: Uint8Array, settings: Settings): Promise<Uint8Array>;
  deriveSync(password: Uint8Array, settings: Settings): Uint8Array;
  isOutdated(settings: Settings): boolean;
}

const MAX_HASH_LENGTH = 2048;

/** What the built-in hashers share: the input checks, the queue and the constant-time comparison. */
export class SchemeHasher implements Hasher {
  readonly #scheme: Scheme<unknown>;

  constructor(scheme: Scheme<unknown>) {
    this.#scheme = scheme;
  }

  make(password: string): Promise<string> {
    return handled(async () => {
      const bytes = this.#encode(password);
      const settings = this.#scheme.fresh();
      return this.#scheme.format(settings, await inTurn(() => this.#scheme.derive(bytes, settings)));
    });
  }

  makeSync(password: string): string {
    const settings = this.#scheme.fresh();
    return this.#scheme.format(settings, this.#scheme.deriveSync(this.#encode(password), settings));
  }

  verify(password: string, hash: string): Promise<boolean> {
    return handled(async () => {
      const parsed = this.#parseFor(password, hash);
      if (!parsed) return false;
      return equal(await inTurn(() => this.#scheme.derive(Buffer.from(password), parsed.settings)), parsed.digest);
    });
  }

  verifySync(password: string, hash: string): boolean {
    const parsed = this.#parseFor(password, hash);
    if (!parsed) return false;
    return equal(this.#scheme.deriveSync(Buffer.from(password), parsed.settings), parsed.digest);
  }

  needsUpdate(hash: string): boolean {
    const parsed = this.#parse(hash);
    return !parsed || this.#scheme.isOutdated(parsed.settings);
  }

  identify(hash: string): boolean {
    return this.#parse(hash) !== undefined;
  }

  #parseFor(password: string, hash: string) {
    const parsed = this.#parse(hash);
    if (typeof (hash as { then?: unknown } | null)?.then === "function") {
      warnOnce("verify() got a promise in place of a hash. Write await hasher.make(password).");
    } else if (!parsed && this.identify(password)) {
      warnOnce("verify() got a hash in place of the password. Write hasher.verify(password, hash).");
    }
    return this.#accepts(password) ? parsed : undefined;
  }

  #parse(hash: string) {
    // A nullable column gives null, and a CHAR column pads with spaces.
    return typeof hash === "string" && hash.length <= MAX_HASH_LENGTH ? this.#scheme.parse(hash.trimEnd()) : undefined;
  }

  #accepts(password: string): boolean {
    return typeof password === "string" && Buffer.byteLength(password) <= (this.#scheme.maxPasswordBytes ?? Infinity);
  }

  #encode(password: string): Uint8Array {
    if (this.#accepts(password)) return Buffer.from(password);
    if (typeof password !== "string") throw new TypeError(`A password must be a string, but got ${typeof password}.`);
    throw new HTTPException(400, { detail: `The password is longer than ${this.#scheme.maxPasswordBytes} bytes.` });
  }
}

function equal(left: Uint8Array, right: Uint8Array): boolean {
  return left.length === right.length && nodeCrypto().timingSafeEqual(left, right);
}
