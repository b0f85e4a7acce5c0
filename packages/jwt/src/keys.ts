import type { JsonWebKey, KeyObject, webcrypto } from "node:crypto";
import { HTTPException } from "@starlace/exceptions";
import { type Logger, warnOnce } from "@starlace/types";
import {
  createLocalJWKSet,
  createRemoteJWKSet,
  errors,
  type JSONWebKeySet,
  type JWK,
  type JWTVerifyGetKey,
} from "jose";

const HMAC = ["HS256", "HS384", "HS512"] as const;
const RSA = ["RS256", "RS384", "RS512", "PS256", "PS384", "PS512"] as const;
const CURVES = { prime256v1: "ES256", secp384r1: "ES384", secp521r1: "ES512" } as const;
const EDWARDS = ["EdDSA", "Ed25519"] as const;

export type JWTAlgorithm = (typeof HMAC | typeof RSA | typeof EDWARDS)[number] | (typeof CURVES)[keyof typeof CURVES];

/** Text, bytes, or a `Secret` from the configuration. */
type Material = string | Uint8Array | { reveal(): string };

/** PEM text or its bytes, a JSON Web Key, a `KeyObject` or a `CryptoKey`. */
export type JWTKey = Material | JWK | KeyObject | webcrypto.CryptoKey;

export interface KeyOptions {
  /** The algorithms that are accepted. The first signs. Default: `["HS256"]` with a secret; keys have no default. */
  algorithms?: readonly JWTAlgorithm[];
  /** At least 32 random bytes. Of a list, the first signs and any verifies. */
  secret?: Material | readonly Material[];
  /** Accepts a secret under 32 bytes, which can be guessed from one token, when another service dictates it. */
  allowShortSecret?: boolean;
  privateKey?: JWTKey;
  /** Default: the public half of `privateKey`. */
  publicKey?: JWTKey;
  /** A key set, or the URL of one. */
  jwks?: JSONWebKeySet | string | { readonly href: string };
  /** Told why the key set cannot be used, once for each outage. Default: `console`. */
  logger?: Logger;
}

type Key = Uint8Array | KeyObject | webcrypto.CryptoKey;

export interface Keys {
  readonly algorithms: [JWTAlgorithm, ...JWTAlgorithm[]];
  readonly signing: Key | undefined;
  readonly verifying: readonly (Key | JWTVerifyGetKey)[];
}

const nodeCrypto = () => process.getBuiltinModule("node:crypto");
const tagOf = (key: unknown) => (key as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];

function reveal<Value>(value: Value | { reveal(): string }): Value | string {
  return typeof value === "object" && value && "reveal" in value ? value.reveal() : value;
}

/** Checks that keys and algorithms fit, so that no token can choose a pairing that was not meant. */
export function loadKeys(options: KeyOptions): Keys {
  const { secret, privateKey, publicKey, jwks } = options;
  const sources = [secret, jwks ?? publicKey ?? privateKey, jwks && publicKey].filter((each) => each !== undefined);
  if (sources.length !== 1) throw new TypeError("A JWT needs exactly one of: a secret, a key pair, a jwks.");
  if (secret !== undefined) {
    const secrets = [secret].flat().map((each) => loadSecret(reveal(each), options.allowShortSecret));
    if (secrets.length === 0) throw new TypeError("The list of JWT secrets is empty. Give at least one.");
    const algorithms = pin(options.algorithms ?? ["HS256"], HMAC, "a secret");
    if (!options.allowShortSecret) warnOfShortSecrets(secrets, algorithms);
    return { algorithms, signing: secrets[0], verifying: secrets };
  }
  const signing = privateKey === undefined ? undefined : loadKey(privateKey, "private");
  if (signing) pin(options.algorithms?.slice(0, 1), algorithmsOf(signing), "this private key");
  if (jwks) {
    const algorithms = pin(options.algorithms, [...RSA, ...Object.values(CURVES), ...EDWARDS], "a jwks");
    return { algorithms, signing, verifying: [loadKeySet(jwks, options.logger)] };
  }
  const verifying = loadKey(publicKey ?? (signing as Key), "public");
  return { algorithms: pin(options.algorithms, algorithmsOf(verifying), "this key"), signing, verifying: [verifying] };
}

function pin(algorithms: KeyOptions["algorithms"], fitting: readonly string[], what: string): Keys["algorithms"] {
  const [first, ...rest] = Array.isArray(algorithms) ? algorithms : [];
  if (first && [first, ...rest].every((each) => fitting.includes(each))) return [first, ...rest];
  const got = JSON.stringify(algorithms);
  throw new TypeError(`With ${what}, algorithms must be a list of some of ${fitting.join(", ")}, but is ${got}.`);
}

function loadSecret(secret: string | Uint8Array, allowShort = false): Uint8Array {
  const bytes = typeof secret === "string" ? new TextEncoder().encode(secret) : secret;
  if (!(bytes instanceof Uint8Array) || bytes.length < (allowShort ? 1 : 32)) {
    throw new TypeError("A JWT secret must be text or bytes, at least 32 bytes long. Make one: openssl rand -hex 32");
  }
  if (new TextDecoder().decode(bytes).includes("-----BEGIN ")) {
    throw new TypeError("The JWT secret is a PEM key. Pass it as privateKey or publicKey.");
  }
  return bytes;
}

/** RFC 7518 asks for a secret as long as the algorithm's hash. */
function warnOfShortSecrets(secrets: readonly Uint8Array[], algorithms: readonly string[]): void {
  const needed = Math.max(...algorithms.map((algorithm) => Number(algorithm.slice(2)) / 8));
  if (secrets.every(({ length }) => length >= needed)) return;
  warnOnce(`HS${8 * needed} needs a secret of at least ${needed} bytes. Make one: openssl rand -hex ${needed}`);
}

function warnOfPlainHttp({ protocol, hostname, host }: URL): void {
  if (protocol !== "http:" || /^(?:(?:.+\.)?localhost\.?|127(?:\.\d+){3}|\[::1\])$/.test(hostname)) return;
  warnOnce(`The jwks at ${host} is fetched over plain http, so anyone on the way can forge tokens. Use its https URL.`);
}

function loadKey(given: JWTKey, type: "private" | "public"): KeyObject | webcrypto.CryptoKey {
  const key = reveal(given);
  const tag = tagOf(key);
  if ((tag === "KeyObject" || tag === "CryptoKey") && (key as KeyObject).type === type) return key as KeyObject;
  if (tag === "CryptoKey") throw new TypeError(`${type}Key must be given, as a ${type} CryptoKey.`);
  const create = type === "private" ? nodeCrypto().createPrivateKey : nodeCrypto().createPublicKey;
  try {
    // An environment variable often holds a PEM key with its line breaks escaped.
    if (typeof key === "string") return create(key.replaceAll("\\n", "\n").trim());
    return tag ? create(key as Buffer) : create({ key: key as JsonWebKey, format: "jwk" });
  } catch (cause) {
    throw new TypeError(`${type}Key is not a ${type} key. Give PEM text, a JWK, a KeyObject or a CryptoKey.`, {
      cause,
    });
  }
}

function algorithmsOf(key: KeyObject | webcrypto.CryptoKey): readonly string[] {
  const facts = "algorithm" in key ? key.algorithm : { name: key.asymmetricKeyType, ...key.asymmetricKeyDetails };
  const {
    name = "",
    modulusLength = 0,
    namedCurve = "",
    hash,
  } = facts as Partial<webcrypto.RsaHashedKeyAlgorithm & webcrypto.EcKeyAlgorithm>;
  if (name.toLowerCase() === "ed25519") return EDWARDS;
  if (name === "ec" && namedCurve in CURVES) return [CURVES[namedCurve as keyof typeof CURVES]];
  if (name === "ECDSA") return [namedCurve.replace("P-", "ES").replace("521", "512")];
  if (name === "rsa" && modulusLength >= 2048) return RSA;
  // A CryptoKey is bound to one padding and one hash.
  if (hash && modulusLength >= 2048) return [hash.name.replace("SHA-", name === "RSA-PSS" ? "PS" : "RS")];
  throw new TypeError("A JWT key must be RSA of 2048 bits or more, P-256, P-384, P-521 or Ed25519.");
}

function loadKeySet(jwks: NonNullable<KeyOptions["jwks"]>, logger: Logger = console): JWTVerifyGetKey {
  const isLocal = typeof jwks === "object" && "keys" in jwks;
  const address = isLocal || typeof jwks === "string" ? jwks : jwks.href;
  if (!isLocal && !/^https?:\/\//i.test(`${address}`)) {
    throw new TypeError("jwks must be a key set, { keys: [...] }, or the https URL of one.");
  }
  if (!isLocal) warnOfPlainHttp(new URL(`${address}`));
  const find = isLocal ? createLocalJWKSet(jwks) : createRemoteJWKSet(new URL(`${address}`));
  let isDown = false;
  return async (header, token) => {
    try {
      const key = await find(header, token);
      isDown = false;
      return key;
    } catch (cause) {
      if (cause instanceof errors.JWKSNoMatchingKey || cause instanceof errors.JWKSMultipleMatchingKeys) throw cause;
      const detail = "The keys that verify tokens are unavailable";
      if (!isDown) logger.error(cause, detail);
      isDown = true;
      // A 401 would make clients throw away tokens that are good.
      throw new HTTPException(503, { detail, cause });
    }
  };
}
