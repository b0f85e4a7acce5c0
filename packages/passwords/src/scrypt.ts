import { checkInteger, checkOptions } from "@starlace/types";
import { decodeBase64, encodeBase64 } from "./base64.ts";
import { nodeCrypto } from "./modules.ts";
import { type Scheme, SchemeHasher } from "./scheme.ts";

export interface ScryptOptions {
  /** The base-2 logarithm of N. Default: 17, which takes 128 MiB. */
  ln?: number;
  /** The block size. Default: 8. */
  r?: number;
  /** The parallelism. Default: 1. */
  p?: number;
}

type Costs = Required<ScryptOptions>;
type Settings = Costs & { salt: Uint8Array; length: number };

const FORMAT = /^\$scrypt\$ln=([1-9]\d?),r=([1-9]\d{0,3}),p=([1-9]\d{0,3})\$([A-Za-z\d+/]*)\$([A-Za-z\d+/]{43})$/;
const DJANGO = /^scrypt\$([1-9]\d{0,7})\$([^$]+)\$([1-9]\d{0,3})\$([1-9]\d{0,3})\$([A-Za-z\d+/]{86}==)$/;
const DIGEST_BYTES = 32;

function isRunnable({ ln, r, p }: Costs): boolean {
  const blocks = 2 ** ln * r;
  // The first bound is the algorithm's own. A block is 128 bytes, so the second is 1 GiB.
  return ln < 16 * r && blocks <= 2 ** 23 && blocks * p <= 2 ** 24 && r * p <= 2 ** 16;
}

function nodeOptions({ ln, r, p }: Costs) {
  // Node's default cap, 32 MiB, is below the recommended cost.
  return { N: 2 ** ln, r, p, maxmem: 256 * r * (2 ** ln + p + 2) };
}

/** Reads passlib's form, or Django's, which has N itself, a salt of plain text and a digest of 64 bytes. */
function fieldsOf(hash: string): (Costs & { salt: Uint8Array; digest: Uint8Array }) | undefined {
  const isDjango = hash.startsWith("scrypt$");
  const [, cost, ...rest] = (isDjango ? DJANGO : FORMAT).exec(hash) ?? [];
  const [r, p, salt = "", digest] = isDjango ? [rest[1], rest[2], rest[0], rest[3]] : rest;
  if (!digest) return undefined;
  return {
    ln: isDjango ? Math.log2(Number(cost)) : Number(cost),
    r: Number(r),
    p: Number(p),
    salt: isDjango ? Buffer.from(salt) : decodeBase64(salt),
    digest: decodeBase64(digest),
  };
}

function scrypt(costs: Costs): Scheme<Settings> {
  return {
    fresh: () => ({ ...costs, salt: nodeCrypto().randomBytes(16), length: DIGEST_BYTES }),
    parse(hash) {
      const fields = fieldsOf(hash);
      if (!fields || !Number.isInteger(fields.ln) || fields.ln < 1 || !isRunnable(fields)) return undefined;
      const { digest, ...settings } = fields;
      return { settings: { ...settings, length: digest.length }, digest };
    },
    format: ({ ln, r, p, salt }, digest) =>
      `$scrypt$ln=${ln},r=${r},p=${p}$${encodeBase64(salt)}$${encodeBase64(digest)}`,
    derive: (password, settings) =>
      new Promise((resolve, reject) => {
        nodeCrypto().scrypt(password, settings.salt, settings.length, nodeOptions(settings), (error, digest) =>
          error ? reject(error) : resolve(digest),
        );
      }),
    deriveSync: (password, settings) =>
      nodeCrypto().scryptSync(password, settings.salt, settings.length, nodeOptions(settings)),
    isOutdated: ({ ln, r, p, length }) => length !== DIGEST_BYTES || ln < costs.ln || r < costs.r || p < costs.p,
  };
}

/**
 * scrypt, the default: memory-hard, with nothing to install. Writes `$scrypt$ln=17,r=8,p=1$salt$digest`.
 *
 * @example
 * ```ts
 * import { ScryptHasher } from "@starlace/passwords";
 *
 * const hasher = new ScryptHasher();
 * const hash = await hasher.make("correct horse battery");
 * await hasher.verify("correct horse battery", hash); // true
 * ```
 */
export class ScryptHasher extends SchemeHasher {
  constructor(options: ScryptOptions = {}) {
    checkOptions("ScryptHasher", options, ["ln", "r", "p"]);
    const { ln = 17, r = 8, p = 1 } = options;
    checkInteger("ln, the base-2 logarithm of N,", ln, 1, 23);
    checkInteger("r", r, 1, 9999);
    checkInteger("p", p, 1, 9999);
    if (!isRunnable({ ln, r, p })) {
      throw new RangeError(`scrypt with ln=${ln}, r=${r} and p=${p} is beyond what can be verified. Lower ln or p.`);
    }
    super(scrypt({ ln, r, p }));
  }
}
