import { decodeText } from "@starlace/datastructures";
import type { HTTPConnection } from "@starlace/requests";
import { checkOptions } from "@starlace/types";
import { AuthenticationError } from "../authentication-error.ts";
import { readAuthorization } from "../authorization.ts";
import type { AuthBackend } from "../backend.ts";
import { BASIC, LoginManager } from "../login/login-manager.ts";
import { PASSWORD_OPTIONS, type PasswordOptions } from "../login/options.ts";
import { realmOf } from "../login/realm.ts";
import { checkMapping, type UserMapping } from "../user.ts";
import { accept, type BackendOptions, challengeFor, type Verdict } from "./verify.ts";

type Verify<Account> = (username: string, password: string, connection: HTTPConnection) => Verdict<Account>;

/** One of `verify`, `login`, or `users` with the options of a `LoginManager`. */
export type BasicAuthOptions<Account extends object> = {
  /** What browsers file the password under. Default: `"Restricted"`. */
  realm?: string;
  name?: string;
} & (
  | (BackendOptions<Account> & { verify: Verify<Account> })
  | { login: LoginManager<Account> }
  | PasswordOptions<Account>
);

function decode(token: string): [username: string, password: string] {
  const malformed = () => new AuthenticationError("Malformed Basic credentials");
  let text: string;
  try {
    text = atob(token);
  } catch {
    throw malformed();
  }
  try {
    // UTF-16's byte order mark is ordinary text here, so the bytes are read behind a character of ours.
    text = decodeText(Uint8Array.from(` ${text}`, (char) => char.charCodeAt(0))).slice(1);
  } catch {
    // Older clients, and Python's requests, send Latin-1, which is how `atob` has read it.
  }
  const colon = text.indexOf(":");
  if (colon === -1 || /\p{Cc}/u.test(text)) throw malformed();
  return [text.slice(0, colon), text.slice(colon + 1)];
}

function verifierFor<Account extends object>(
  options: BasicAuthOptions<Account>,
): [Verify<Account>, UserMapping<Account> | undefined] {
  const check = (...known: string[]) => checkOptions("basicAuth", options, [...known, "realm", "name"]);
  if ("verify" in options && typeof options.verify === "function") {
    check("verify", "mapping");
    checkMapping(options.mapping);
    return [options.verify, options.mapping];
  }
  let login: LoginManager<Account>;
  if ("login" in options && options.login) {
    check("login");
    login = options.login;
  } else if ("users" in options) {
    check(...PASSWORD_OPTIONS);
    const { realm: _realm, name: _name, ...password } = options;
    login = new LoginManager({ ...password, namespace: realmOf(Object(password.users)).namespace });
  } else throw new TypeError("basicAuth() needs a verify function, a login manager or users.");

  const verify: Verify<Account> = async (username, password, connection) => {
    const credentials = { username, password, [BASIC]: true };
    const user = await login.authenticate(connection, credentials);
    return user && !(await realmOf(login.users).secondFactor?.isEnabled(user as never)) && user;
  };
  return [verify, login.users.mapping];
}

/**
 * Reads a username and a password from `Authorization: Basic`, by RFC 7617.
 *
 * @example
 * ```ts
 * import { basicAuth, MemoryUserProvider } from "@starlace/auth";
 * import { ScryptHasher } from "@starlace/passwords";
 *
 * const passwordHash = await new ScryptHasher().make("correct horse battery");
 * const backend = basicAuth({ users: new MemoryUserProvider([{ id: 1, username: "ada", passwordHash }]) });
 * ```
 */
export function basicAuth<Account extends object = Record<string, unknown>>(
  options: BasicAuthOptions<Account>,
): AuthBackend {
  if (typeof options !== "object") throw new TypeError("basicAuth() takes options. Write basicAuth({ verify }).");
  const { realm = "Restricted", name = "basic" } = options;
  const [verify, mapping] = verifierFor(options);
  return {
    name,
    challenge: `${challengeFor("Basic", realm)}, charset="UTF-8"`,
    schemes: [{ name, definition: { type: "http", scheme: "basic" } }],
    authenticate(connection) {
      const token = readAuthorization(connection, "Basic");
      return token === undefined ? undefined : accept(verify(...decode(token), connection), mapping);
    },
  };
}
