import { namespaced, type TokenRecord } from "@starlace/types";

/** Whose records these are. */
export interface Owner {
  readonly identity: string;
  readonly namespace: string | undefined;
}

/** The SHA-256, in hex, of a secret and the identity, which keeps one guess from being tried on all users at once. */
export function hashFor({ identity }: Owner, secret: string): string {
  return process.getBuiltinModule("node:crypto").createHash("sha256").update(`${identity}:${secret}`).digest("hex");
}

/** What `deleteAll` takes to remove all of a user's records. */
export function groupOf({ identity, namespace }: Owner): string {
  return `${namespaced("totp", namespace)}:${identity}`;
}

export function placeOf(owner: Owner, kind: string, key: string, expiresAt: number | null): Omit<TokenRecord, "value"> {
  return { id: `${namespaced(kind, owner.namespace)}:${key}`, owner: groupOf(owner), expiresAt };
}
