import { type Awaitable, andThen, changeToken, namespaced, type TokenStore } from "@starlace/types";
import { createToken } from "../tokens.ts";
import type { Proof } from "./slots.ts";

// A session may be out of reach: in a cookie, or in a store that this process has not seen. So each revocation starts a
// new epoch for the user, and a session is valid only in the epoch of its login. No clock has a say in it.

type Whose = Pick<Proof, "identity" | "namespace">;

const idOf = ({ identity, namespace }: Whose) => `${namespaced("revoked", namespace)}:${identity}`;

export function readEpoch(store: TokenStore | undefined, whose: Whose): Awaitable<string | undefined> {
  return store && andThen(store.get(idOf(whose)), (record) => record?.value);
}

export async function startEpoch(store: TokenStore, whose: Whose): Promise<void> {
  const id = idOf(whose);
  await changeToken(store, { id, owner: id, expiresAt: null }, () => createToken().slice(0, 16));
}

export function isRevoked(proof: Proof, epoch: string | undefined): boolean {
  return epoch !== undefined && epoch !== proof.epoch;
}
