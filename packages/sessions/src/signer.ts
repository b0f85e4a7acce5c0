import type { KeyObject } from "node:crypto";
import { kindOf } from "@starlace/types";

/** Text, or a `Secret` from `@starlace/config`. */
type SecretText = string | { reveal(): string };

export interface SessionSignerOptions {
  /** At least 32 characters. Of several, the first signs and all verify. */
  secret: SecretText | readonly SecretText[];
  /** `"sha1"` reads and writes Starlette's cookies, and takes a secret of any length. Default: `"sha256"`. */
  algorithm?: "sha256" | "sha1";
}

const KEY_SALT = "itsdangerous.Signersigner";
const SHORTEST_SECRET = 32;
/** The seconds by which the clock of the machine that signed may be ahead. */
const CLOCK_SKEW = 60;
/** More than the parts of any cookie that a browser keeps. */
const ROOM = 4096;

function checkSecret(secret: SecretText | undefined, algorithm: string): string {
  const text = typeof secret === "object" ? secret?.reveal?.() : secret;
  if (typeof text === "string" && text.length >= (algorithm === "sha1" ? 1 : SHORTEST_SECRET)) return text;
  const got = typeof text === "string" ? `one of ${text.length}` : kindOf(secret);
  throw new TypeError(
    `A session secret needs at least ${SHORTEST_SECRET} characters, but got ${got}. ` +
      "Make one with: openssl rand -base64 32",
  );
}

function encodeTime(seconds: number): string {
  const bytes: number[] = [];
  for (let rest = seconds; rest > 0; rest = Math.floor(rest / 256)) bytes.unshift(rest % 256);
  return Buffer.from(bytes).toString("base64url");
}

const now = () => Math.floor(Date.now() / 1000);

/**
 * Makes and reads a session cookie's value, `payload.time.signature`, outside a request.
 *
 * @example
 * ```ts
 * import { SessionSigner } from "@starlace/sessions";
 *
 * const signer = new SessionSigner({ secret: "at least 32 characters, kept secret" });
 * const cookie = signer.sign(JSON.stringify({ cart: [1] }));
 * ```
 */
export class SessionSigner {
  readonly #crypto = process.getBuiltinModule("node:crypto");
  readonly #algorithm: string;
  readonly #keys: readonly KeyObject[];
  /** These three are reused, since new buffers would cost a third as much as the signature itself. */
  readonly #room = Buffer.alloc(ROOM);
  readonly #given: Buffer;
  readonly #expected: Buffer;

  constructor({ secret, algorithm = "sha256" }: SessionSignerOptions) {
    if (algorithm !== "sha256" && algorithm !== "sha1") {
      throw new TypeError(`A session's algorithm is "sha256" or "sha1", but got "${algorithm}".`);
    }
    const { createHash, createSecretKey } = this.#crypto;
    const [first, ...older] = [secret].flat();
    this.#algorithm = algorithm;
    this.#keys = [first, ...older]
      .map((each) => KEY_SALT + checkSecret(each, algorithm))
      .map((salted) => createSecretKey(createHash(algorithm).update(salted).digest()));
    const { length } = this.#signature(this.#keys[0] as KeyObject, "");
    this.#given = Buffer.alloc(length);
    this.#expected = Buffer.alloc(length);
  }

  /** Signs `text` with the present time. Anyone can read the result. */
  sign(text: string): string {
    const signed = `${Buffer.from(text).toString("base64")}.${encodeTime(now())}`;
    return `${signed}.${this.#signature(this.#keys[0] as KeyObject, signed)}`;
  }

  /** The text that was signed, unless the cookie is invalid or was not signed within the last `maxAge` seconds. */
  unsign(cookie: string, maxAge: number | null = null): string | undefined {
    const first = cookie.indexOf(".");
    const last = cookie.lastIndexOf(".");
    if (first === last || !this.#isAuthentic(cookie.slice(0, last), cookie.slice(last + 1))) return undefined;
    const age = now() - this.#decodeTime(cookie.slice(first + 1, last));
    if (maxAge !== null && !(age >= -CLOCK_SKEW && age <= maxAge)) return undefined;
    const room = first > ROOM ? Buffer.alloc(first) : this.#room;
    return room.toString("utf8", 0, room.write(cookie.slice(0, first), "base64"));
  }

  #decodeTime(text: string): number {
    const size = this.#room.write(text, "base64url");
    let seconds = 0;
    for (let index = 0; index < size; index++) seconds = seconds * 256 + (this.#room[index] as number);
    return seconds;
  }

  #signature(key: KeyObject, signed: string): string {
    return this.#crypto.createHmac(this.#algorithm, key).update(signed).digest("base64url");
  }

  /** Compares the text, since several spellings decode to the same bytes. */
  #isAuthentic(signed: string, signature: string): boolean {
    const given = this.#given;
    // A text that does not fill the buffer would be completed by the previous one.
    if (signature.length !== given.length || given.write(signature) !== given.length) return false;
    return this.#keys.some((key) => {
      this.#expected.write(this.#signature(key, signed), "latin1");
      return this.#crypto.timingSafeEqual(given, this.#expected);
    });
  }
}
