import { type SessionSlot, sessionSlot } from "@starlace/sessions";
import { namespaced } from "@starlace/types";
import type { UserMark } from "./mark.ts";

/** When and from where someone logged in. */
export interface Device {
  readonly createdAt: number;
  readonly userAgent: string | null;
  readonly address: string | null;
}

/** What a session keeps about the proof that it was given. */
export interface Proof extends UserMark {
  readonly namespace?: string;
  /** The user's last revocation before it, if there was one. */
  readonly epoch?: string;
}

export interface Login extends Proof {
  /** The id of the remember-me record that the session came from, and with which it ends. */
  readonly series?: string;
  /** The id of the remember-me record that was made with the session. */
  readonly remembered?: string;
  /** Only in a session store, where it takes no room in the cookie. */
  readonly device?: Device;
}

/** A login that waits for its second factor. */
export interface Pending extends Proof {
  readonly expiresAt: number;
  readonly remember: boolean;
  readonly method?: string;
}

export const LOGIN = "auth.login";

export const loginSlot: SessionSlot<Login> = /* @__PURE__ */ sessionSlot(LOGIN);
export const pendingSlot: SessionSlot<Pending> = /* @__PURE__ */ sessionSlot("auth.pending");
export const impersonationSlot: SessionSlot<{ readonly by: string; readonly identity: string }> =
  /* @__PURE__ */ sessionSlot("auth.impersonation");

/** The owner of a user's records in the session store. */
export function sessionOwner(identity: string, namespace: string | undefined): string {
  return namespace === undefined ? identity : `${namespaced("", namespace)}:${identity}`;
}
