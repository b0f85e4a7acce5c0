import { checkInteger, checkOptions } from "@starlace/types";
import { decodeBase64, encodeBase64 } from "./base64.ts";
import { nodeCrypto } from "./modules.ts";
import { checkChoice } from "./options.ts";
import { type Scheme, SchemeHasher } from "./scheme.ts";

export interface PBKDF2Options {
  /** Default: `"sha256"`. */
  algorithm?: "sha256" | "sha512";
  /** Default: 600,000 for SHA-256 and 220,000 for SHA-512. */
  rounds?: number;
  /** The form that `make` writes; both are read. Django's has SHA-256 only. Default: `"passlib"`. */
  format?: "passlib" | "django";
}

type Costs = Required<PBKDF2Options>;
type Settings = Omit<Costs, "algorithm"> & { algorithm: keyof typeof DIGEST_BYTES; salt: Uint8Array };

const PASSLIB = /^\$pbkdf2-(sha256|sha512)\$([1-9]\d*)\$([A-Za-z\d./]*)\$([A-Za-z\d./]+)$/;
const DJANGO = /^pbkdf2_(sha256|sha1)\$([1-9]\d*)\$([^$]+)\$([A-Za-z\d+/]+=)$/;
const DIGEST_BYTES = { sha1: 20, sha256: 32, sha512: 64 };
const MAX_ROUNDS = 10_000_000;

const encodeDotted = (bytes: Uint8Array) => encodeBase64(bytes).replaceAll("+", ".");
const decodeDotted = (text: string) => decodeBase64(text.replaceAll(".", "+"));

function pbkdf2(costs: Costs): Scheme<Settings> {
  return {
    fresh() {
      const salt = nodeCrypto().randomBytes(16);
      return { ...costs, salt: costs.format === "django" ? Buffer.from(salt.toString("hex")) : salt };
    },
    parse(hash) {
      const django = DJANGO.exec(hash);
      const [, algorithm, rounds, salt = "", encoded] = django ?? PASSLIB.exec(hash) ?? [];
      if (!encoded || Number(rounds) > MAX_ROUNDS) return undefined;
      const settings: Settings = {
        algorithm: algorithm as Settings["algorithm"],
        rounds: Number(rounds),
        format: django ? "django" : "passlib",
        salt: django ? Buffer.from(salt) : decodeDotted(salt),
      };
      const digest = decodeDotted(encoded);
      return digest.length === DIGEST_BYTES[settings.algorithm] ? { settings, digest } : undefined;
    },
    format: ({ algorithm, rounds, format, salt }, digest) =>
      format === "django"
        ? `pbkdf2_${algorithm}$${rounds}$${Buffer.from(salt)}$${Buffer.from(digest).toString("base64")}`
        : `$pbkdf2-${algorithm}$${rounds}$${encodeDotted(salt)}$${encodeDotted(digest)}`,
    derive: (password, { algorithm, rounds, salt }) =>
      new Promise((resolve, reject) => {
        nodeCrypto().pbkdf2(password, salt, rounds, DIGEST_BYTES[algorithm], algorithm, (error, digest) =>
          error ? reject(error) : resolve(digest),
        );
      }),
    deriveSync: (password, { algorithm, rounds, salt }) =>
      nodeCrypto().pbkdf2Sync(password, salt, rounds, DIGEST_BYTES[algorithm], algorithm),
    isOutdated: ({ algorithm, rounds, format }) =>
      algorithm !== costs.algorithm || format !== costs.format || rounds < costs.rounds,
  };
}

/**
 * PBKDF2. Verifies passlib's SHA-256 and SHA-512 hashes and Django's, whichever it is set to write.
 *
 * @example
 * ```ts
 * import { PBKDF2Hasher } from "@starlace/passwords";
 *
 * const hasher = new PBKDF2Hasher({ format: "django" });
 * const hash = await hasher.make("correct horse battery");
 * await hasher.verify("correct horse battery", hash); // true
 * ```
 */
export class PBKDF2Hasher extends SchemeHasher {
  constructor(options: PBKDF2Options = {}) {
    checkOptions("PBKDF2Hasher", options, ["algorithm", "rounds", "format"]);
    const { algorithm = "sha256", rounds = algorithm === "sha512" ? 220_000 : 600_000, format = "passlib" } = options;
    checkChoice("format", format, ["passlib", "django"]);
    checkChoice(`In ${format}'s format, algorithm`, algorithm, format === "django" ? ["sha256"] : ["sha256", "sha512"]);
    checkInteger("rounds", rounds, 1, MAX_ROUNDS);
    super(pbkdf2({ algorithm, rounds, format }));
  }
}
