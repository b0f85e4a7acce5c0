import { hashToken, type TokenStore } from "@starlace/auth";
import { Secret } from "otpauth";
import { change } from "./change.ts";

const placeOf = (identity: string) => ({ id: `recovery:${identity}`, owner: `totp:${identity}`, expiresAt: null });
const parse = (value = "[]"): string[] => JSON.parse(value);

/** Base32 has no 0, 1 or 8, so whoever copies one from paper means the letter. */
function normalize(code: string): string {
  const text = code.normalize("NFKC").replace(/[\s\p{Pd}]/gu, "");
  return text.toLowerCase().replaceAll("0", "o").replaceAll("1", "l").replaceAll("8", "b");
}

/** Eighty random bits need no slow hash. The identity keeps one guess from being tried on all users at once. */
const hashCode = (identity: string, code: string) => hashToken(`${identity}:${normalize(code)}`);

export async function replaceRecoveryCodes(store: TokenStore, identity: string, count: number): Promise<string[]> {
  const codes = Array.from({ length: count }, () =>
    new Secret({ size: 10 }).base32.toLowerCase().replace(/.{4}(?!$)/g, "$&-"),
  );
  await change(store, placeOf(identity), () => JSON.stringify(codes.map((code) => hashCode(identity, code))));
  return codes;
}

export function spendRecoveryCode(store: TokenStore, identity: string, code: string): Promise<boolean> {
  const hash = hashCode(identity, code);
  return change(store, placeOf(identity), (value) => {
    const hashes = parse(value);
    return hashes.includes(hash) ? JSON.stringify(hashes.filter((each) => each !== hash)) : undefined;
  });
}

export async function countRecoveryCodes(store: TokenStore, identity: string): Promise<number> {
  return parse((await store.get(placeOf(identity).id))?.value).length;
}
