import type * as Library from "@node-rs/argon2";
import { checkInteger, checkOptions } from "@starlace/types";
import { decodeBase64, encodeBase64 } from "./base64.ts";
import { nodeCrypto, requirePeer } from "./modules.ts";
import { checkChoice } from "./options.ts";
import { type Scheme, SchemeHasher } from "./scheme.ts";

export interface Argon2Options {
  /** What `make` writes; both are read. Default: `"argon2id"`. */
  algorithm?: "argon2id" | "argon2i";
  /** In KiB. Default: 19,456, which is 19 MiB. */
  memoryCost?: number;
  /** The passes over that memory. Default: 2, or 3 for Argon2i. */
  timeCost?: number;
  /** Default: 1. */
  parallelism?: number;
}

type Costs = Required<Argon2Options>;
type Settings = Costs & { salt: Uint8Array; outputLen: number; isDjango?: boolean };

const FORMAT =
  /^\$(argon2id?)\$v=19\$m=([1-9]\d*),t=([1-9]\d*),p=([1-9]\d*)\$([A-Za-z\d+/]{11,})\$([A-Za-z\d+/]{11,})$/;
const DJANGO = /^argon2(?=\$)/;
const MAX_MEMORY = 2 ** 20;
const MAX_PASSES = 256;
const MAX_PARALLELISM = 255;

function isRunnable({ memoryCost, timeCost, parallelism }: Costs): boolean {
  const inRange = memoryCost <= MAX_MEMORY && timeCost <= MAX_PASSES && parallelism <= MAX_PARALLELISM;
  return inRange && memoryCost >= 8 * parallelism && memoryCost * timeCost <= 4 * MAX_MEMORY;
}

function libraryOptions({ isDjango: _, ...settings }: Settings): Library.Options {
  // The library's const enum cannot be imported as a value.
  return { ...settings, algorithm: settings.algorithm === "argon2i" ? 1 : 2 };
}

function argon2(library: typeof Library, costs: Costs): Scheme<Settings> {
  return {
    fresh: () => ({ ...costs, salt: nodeCrypto().randomBytes(16), outputLen: 32 }),
    parse(hash) {
      const [, algorithm, m, t, p, salt = "", encoded] = FORMAT.exec(hash.replace(DJANGO, "")) ?? [];
      if (!encoded) return undefined;
      const digest = decodeBase64(encoded);
      const settings = {
        algorithm: algorithm as Costs["algorithm"],
        memoryCost: Number(m),
        timeCost: Number(t),
        parallelism: Number(p),
        salt: decodeBase64(salt),
        outputLen: digest.length,
        isDjango: DJANGO.test(hash),
      };
      return isRunnable(settings) ? { settings, digest } : undefined;
    },
    format: ({ algorithm, memoryCost, timeCost, parallelism, salt }, digest) =>
      `$${algorithm}$v=19$m=${memoryCost},t=${timeCost},p=${parallelism}$${encodeBase64(salt)}$${encodeBase64(digest)}`,
    derive: (password, settings) => library.hashRaw(password, libraryOptions(settings)),
    deriveSync: (password, settings) => library.hashRawSync(password, libraryOptions(settings)),
    isOutdated: ({ algorithm, memoryCost, timeCost, isDjango }) =>
      isDjango || algorithm !== costs.algorithm || memoryCost < costs.memoryCost || timeCost < costs.timeCost,
  };
}

/**
 * Argon2id and Argon2i, as PHC strings of version 19. Needs `@node-rs/argon2`.
 *
 * @example
 * ```ts
 * import { Argon2Hasher } from "@starlace/passwords";
 *
 * const hasher = new Argon2Hasher({ memoryCost: 65_536 });
 * const hash = await hasher.make("correct horse battery");
 * await hasher.verify("correct horse battery", hash); // true
 * ```
 */
export class Argon2Hasher extends SchemeHasher {
  constructor(options: Argon2Options = {}) {
    checkOptions("Argon2Hasher", options, ["algorithm", "memoryCost", "timeCost", "parallelism"]);
    const {
      algorithm = "argon2id",
      memoryCost = 19_456,
      timeCost = algorithm === "argon2i" ? 3 : 2,
      parallelism = 1,
    } = options;
    checkChoice("algorithm", algorithm, ["argon2id", "argon2i"]);
    checkInteger("parallelism", parallelism, 1, MAX_PARALLELISM);
    checkInteger("memoryCost, in KiB,", memoryCost, 8 * parallelism, MAX_MEMORY);
    checkInteger("timeCost", timeCost, 1, Math.min(MAX_PASSES, Math.floor((4 * MAX_MEMORY) / memoryCost)));
    super(argon2(requirePeer("@node-rs/argon2", "Argon2Hasher"), { algorithm, memoryCost, timeCost, parallelism }));
  }
}
