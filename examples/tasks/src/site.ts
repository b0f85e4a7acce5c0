// Where the site is. None of it comes from the Host header, which any client can choose.
import type { Request } from "starlace";
import { Passkeys } from "starlace/passkeys";
import type { Account } from "./database/tables.ts";
import { login, tokenStore } from "./resources.ts";
import { siteUrl } from "./settings.ts";

const onThisMachine = (request: Request<unknown>) => `http://localhost:${request.scope.server?.[1] ?? 80}`;

/** A link for a mail. The token is in the query, which the access log leaves out. */
export function linkTo(request: Request<unknown>, route: string, token: string): string {
  return `${siteUrl?.origin ?? onThisMachine(request)}${request.urlFor(route).path}?token=${token}`;
}

/** Browsers allow passkeys only on localhost, or under a name with https. */
export function passkeyOrigin(request: Request<unknown>): string {
  if (!siteUrl || /^[\d.]+$|^\[/.test(siteUrl.hostname)) return onThisMachine(request);
  return siteUrl.protocol === "https:" || siteUrl.hostname === "localhost" ? siteUrl.origin : onThisMachine(request);
}

export function passkeysFor(request: Request<unknown>): Passkeys<Account> {
  return new Passkeys({ login, store: tokenStore, origin: passkeyOrigin(request), name: "Tasks" });
}
