import { changeToken, type TokenStore } from "@starlace/types";
import { Secret } from "otpauth";
import { hashFor, type Owner, placeOf } from "./records.ts";

const listOf = (owner: Owner) => placeOf(owner, "recovery", owner.identity, null);
const parse = (value = "[]"): string[] => JSON.parse(value);

/** Base32 has no 0, 1 or 8, so whoever copies one from paper means the letter. */
function normalize(code: string): string {
  const text = code.normalize("NFKC").replace(/[\s\p{Pd}]/gu, "");
  return text.toLowerCase().replaceAll("0", "o").replaceAll("1", "l").replaceAll("8", "b");
}

/** Eighty random bits need no slow hash. */
const hashCode = (owner: Owner, code: string) => hashFor(owner, normalize(code));

export async function replaceRecoveryCodes(store: TokenStore, owner: Owner, count: number): Promise<string[]> {
  const codes = Array.from({ length: count }, () =>
    new Secret({ size: 10 }).base32.toLowerCase().replace(/.{4}(?!$)/g, "$&-"),
  );
  await changeToken(store, listOf(owner), () => JSON.stringify(codes.map((code) => hashCode(owner, code))));
  return codes;
}

export function spendRecoveryCode(store: TokenStore, owner: Owner, code: string): Promise<boolean> {
  const hash = hashCode(owner, code);
  return changeToken(store, listOf(owner), (value) => {
    const hashes = parse(value);
    return hashes.includes(hash) ? JSON.stringify(hashes.filter((each) => each !== hash)) : undefined;
  });
}

export async function countRecoveryCodes(store: TokenStore, owner: Owner): Promise<number> {
  return parse((await store.get(listOf(owner).id))?.value).length;
}
