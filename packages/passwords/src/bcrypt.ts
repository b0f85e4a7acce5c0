import type * as Library from "@node-rs/bcrypt";
import { checkInteger, checkOptions } from "@starlace/types";
import { decodeBase64, encodeBase64 } from "./base64.ts";
import { nodeCrypto, requirePeer } from "./modules.ts";
import { type Scheme, SchemeHasher } from "./scheme.ts";

export interface BcryptOptions {
  /** The base-2 logarithm of the work. Default: 12. */
  rounds?: number;
}

interface Settings {
  cost: number;
  salt: Uint8Array;
  /** The name that Django puts before the hash. */
  django?: string;
}

const FORMAT = /^(?:(bcrypt|bcrypt_sha256)\$)?\$2[aby]\$(\d\d)\$([A-Za-z\d./]{22})([A-Za-z\d./]{31})$/;
const BCRYPT_ALPHABET = "./ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
const BASE64_ALPHABET = `${BCRYPT_ALPHABET.slice(2)}+/`;
const MIN_ROUNDS = 4;
const MAX_ROUNDS = 16;

const translate = (text: string, from: string, to: string) =>
  text.replace(/./g, (each) => to.charAt(from.indexOf(each)));
const encode = (bytes: Uint8Array) => translate(encodeBase64(bytes), BASE64_ALPHABET, BCRYPT_ALPHABET);
const decode = (text: string) => decodeBase64(translate(text, BCRYPT_ALPHABET, BASE64_ALPHABET));
const digestOf = (hash: string) => decode(hash.slice(-31));

/** Django's `bcrypt_sha256` gets round the 72 bytes by giving bcrypt the password's SHA-256, in hex. */
function inputOf(password: Uint8Array, { django, ...settings }: Settings): [Uint8Array | string, Settings] {
  return [django === "bcrypt_sha256" ? nodeCrypto().hash("sha256", password) : password, settings];
}

function bcrypt(library: typeof Library, rounds: number): Scheme<Settings> {
  return {
    fresh: () => ({ cost: rounds, salt: nodeCrypto().randomBytes(16) }),
    parse(hash) {
      const [, django, count, salt = "", digest] = FORMAT.exec(hash) ?? [];
      const cost = Number(count);
      if (!digest || cost < MIN_ROUNDS || cost > MAX_ROUNDS) return undefined;
      return { settings: { cost, salt: decode(salt), django }, digest: decode(digest) };
    },
    format: ({ cost, salt }, digest) => `$2b$${String(cost).padStart(2, "0")}$${encode(salt)}${encode(digest)}`,
    derive: async (password, settings) => digestOf(await library.hash(...inputOf(password, settings))),
    deriveSync: (password, settings) => digestOf(library.hashSync(...inputOf(password, settings))),
    isOutdated: ({ cost, django }) => django !== undefined || cost < rounds,
  };
}

/**
 * bcrypt, which reads only a password's first 72 bytes. Writes `$2b$`; also reads `$2a$` and `$2y$`. Needs `@node-rs/bcrypt`.
 *
 * @example
 * ```ts
 * import { BcryptHasher } from "@starlace/passwords";
 *
 * const hasher = new BcryptHasher({ rounds: 12 });
 * const hash = await hasher.make("correct horse battery");
 * await hasher.verify("correct horse battery", hash); // true
 * ```
 */
export class BcryptHasher extends SchemeHasher {
  constructor(options: BcryptOptions = {}) {
    checkOptions("BcryptHasher", options, ["rounds"]);
    const { rounds = 12 } = options;
    checkInteger("rounds", rounds, MIN_ROUNDS, MAX_ROUNDS);
    super(bcrypt(requirePeer("@node-rs/bcrypt", "BcryptHasher"), rounds));
  }
}
