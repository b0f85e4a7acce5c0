import type { LoginManager, TokenStore } from "@starlace/auth";
import { checkOptions, kindOf } from "@starlace/types";

export interface PasskeysOptions<Account extends object> {
  login: LoginManager<Account>;
  /** Keeps the public keys, so it must last. It needs the method `list`, which all of Starlace's stores have. */
  store: TokenStore;
  /** Where the site's pages are, such as `"https://example.com"`, or several such places. */
  origin: string | readonly string[];
  /** The domain that passkeys belong to. To change it makes every passkey useless. Default: the first origin's host. */
  rpId?: string;
  /** The site's name, as password managers show it. Default: `rpId`. */
  name?: string;
  /** With `"required"`, an authenticator that asks for no PIN or fingerprint is refused. Default: `"preferred"`. */
  userVerification?: "preferred" | "required";
}

/** The site, as authenticators know it. */
export interface RelyingParty {
  readonly id: string;
  readonly name: string;
  readonly origins: string[];
  readonly userVerification: "preferred" | "required";
}

/** Browsers refuse passkeys anywhere else, with an error that does not say why. */
function toOrigin(given: string): string {
  if (`${given}`.startsWith("android:apk-key-hash:")) return given;
  const { protocol, hostname = "", origin } = URL.parse(given) ?? {};
  const isSecure = protocol === "https:" || (protocol === "http:" && /(^|\.)localhost$/.test(hostname));
  if (origin && isSecure && !/^[\d.]+$|^\[/.test(hostname)) return origin;
  throw new TypeError(
    'Passkeys needs an origin with a name and https, such as "https://example.com", or "http://localhost:8000" ' +
      `for development, but got ${typeof given === "string" ? `"${given}"` : kindOf(given)}.`,
  );
}

export function readSettings<Account extends object>(options: PasskeysOptions<Account>): RelyingParty {
  checkOptions("Passkeys", options, ["login", "store", "origin", "rpId", "name", "userVerification"]);
  const { login, store, origin, userVerification = "preferred" } = options;
  if (typeof login?.loginWith !== "function") {
    throw new TypeError(`Passkeys needs "login", such as new LoginManager({ users }), but got ${kindOf(login)}.`);
  }
  if (typeof store?.update !== "function") {
    throw new TypeError(`Passkeys needs "store", such as new KyselyTokenStore({ db }), but got ${kindOf(store)}.`);
  }
  if (typeof store.list !== "function") {
    throw new TypeError(
      "Passkeys needs a store with the method list(owner), which gives an owner's unexpired records.",
    );
  }
  if (userVerification !== "preferred" && userVerification !== "required") {
    throw new TypeError(`userVerification is "preferred" or "required", but got "${userVerification}".`);
  }
  const origins = [origin].flat().map(toOrigin);
  const hosts = origins.map((each) => new URL(each).hostname).filter(Boolean);
  const { rpId: id = hosts[0], name = id } = options;
  if (!id || !hosts.some((host) => `.${host}`.endsWith(`.${id}`))) {
    throw new TypeError(`rpId is an origin's host or a domain above it, such as "example.com", but got "${id}".`);
  }
  return { id, name: `${name}`, origins, userVerification };
}
