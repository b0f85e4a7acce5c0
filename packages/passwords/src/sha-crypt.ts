import { checkInteger, checkOptions } from "@starlace/types";
import { nodeCrypto } from "./modules.ts";
import { checkChoice } from "./options.ts";
import { type Scheme, SchemeHasher } from "./scheme.ts";
import { type ShaCryptSettings, shaCryptDigest, shaCryptDigestInWorker } from "./sha-crypt-digest.ts";

export interface ShaCryptOptions {
  /** What `make` writes; both are read. Default: `"sha512"`. */
  algorithm?: "sha256" | "sha512";
  /** Default: 656,000 for SHA-512 and 535,000 for SHA-256. */
  rounds?: number;
}

const FORMAT = /^\$([56])\$(?:rounds=([1-9]\d*)\$)?(?!rounds=)([!-#%-~]{0,16})\$([A-Za-z\d./]+)$/;
const ALPHABET = "./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const MIN_ROUNDS = 1000;
const MAX_ROUNDS = 5_000_000;

/** Writes the digest's bytes in the format's shuffled order, six bits at a time from the low end. */
function encode(digest: Uint8Array): Uint8Array {
  const third = Math.floor(digest.length / 3);
  const groups = Array.from({ length: third }, (_, index) => {
    const turn = digest.length === 64 ? index : 2 * index;
    return [0, 1, 2].map((place) => index + third * ((place + turn) % 3));
  });
  groups.push(digest.length === 64 ? [63] : [31, 30]);
  let text = "";
  for (const group of groups) {
    const bits = group.reduce((sum, index) => (sum << 8) | (digest[index] ?? 0), 0);
    for (let place = 0; place <= group.length; place++) text += ALPHABET[(bits >> (6 * place)) & 63];
  }
  return Buffer.from(text);
}

function shaCrypt(costs: Required<ShaCryptOptions>): Scheme<ShaCryptSettings> {
  return {
    // The work grows with the square of the password's length. passlib has the same limit.
    maxPasswordBytes: 4096,
    fresh: () => ({ ...costs, salt: nodeCrypto().randomBytes(12).toString("base64").replaceAll("+", ".") }),
    parse(hash) {
      const [, id, count = 5000, salt = "", digest] = FORMAT.exec(hash) ?? [];
      const rounds = Number(count);
      if (digest?.length !== (id === "5" ? 43 : 86) || rounds < MIN_ROUNDS || rounds > MAX_ROUNDS) return undefined;
      return { settings: { algorithm: id === "5" ? "sha256" : "sha512", rounds, salt }, digest: Buffer.from(digest) };
    },
    format: ({ algorithm, rounds, salt }, digest) =>
      `$${algorithm === "sha256" ? 5 : 6}$rounds=${rounds}$${salt}$${Buffer.from(digest)}`,
    derive: async (password, settings) => encode(await shaCryptDigestInWorker(password, settings)),
    deriveSync: (password, settings) => encode(shaCryptDigest(password, settings)),
    isOutdated: ({ algorithm, rounds }) => algorithm !== costs.algorithm || rounds < costs.rounds,
  };
}

/**
 * SHA-crypt, the `$5$` and `$6$` hashes of Unix and passlib.
 *
 * @example
 * ```ts
 * import { ShaCryptHasher } from "@starlace/passwords";
 *
 * const hasher = new ShaCryptHasher();
 * const hash = await hasher.make("correct horse battery");
 * await hasher.verify("correct horse battery", hash); // true
 * ```
 */
export class ShaCryptHasher extends SchemeHasher {
  constructor(options: ShaCryptOptions = {}) {
    checkOptions("ShaCryptHasher", options, ["algorithm", "rounds"]);
    const { algorithm = "sha512", rounds = algorithm === "sha256" ? 535_000 : 656_000 } = options;
    checkChoice("algorithm", algorithm, ["sha256", "sha512"]);
    checkInteger("rounds", rounds, MIN_ROUNDS, MAX_ROUNDS);
    super(shaCrypt({ algorithm, rounds }));
  }
}
