import {
  claimKeys,
  createToken,
  identityOf,
  type LoginManager,
  type LoginResult,
  type TokenStore,
} from "@starlace/auth";
import { HTTPException } from "@starlace/exceptions";
import type { HTTPConnection } from "@starlace/requests";
import { checkOptions, handled, type User } from "@starlace/types";
import { openChallenge, spendChallenge } from "./challenges.ts";
import { type Credential, Credentials, describe, type Passkey } from "./credentials.ts";
import { type PasskeysOptions, type RelyingParty, readSettings } from "./settings.ts";
import { type CreationOptionsJSON, type RequestOptionsJSON, WebAuthn } from "./webauthn.ts";

type Connection = HTTPConnection<unknown>;

const MAX_NAME_LENGTH = 200;
const MOST_PASSKEYS = 50;

/** A form carries the browser's credential as JSON text. */
function parse(given: unknown): { id?: unknown } | undefined {
  if (typeof (given as PromiseLike<unknown> | undefined)?.then === "function") {
    handled(given);
    throw new TypeError("The credential is a promise. Write await request.json().");
  }
  try {
    return (typeof given === "string" ? JSON.parse(given) : given) ?? undefined;
  } catch {
    return undefined;
  }
}

/**
 * Lets users add passkeys, and log in with one and no username. Each takes two requests: the first gives options for
 * the browser, and the second checks what the browser made of them.
 *
 * @example
 * ```ts
 * import { LoginManager, MemoryTokenStore, MemoryUserProvider } from "@starlace/auth";
 * import { Passkeys } from "@starlace/passkeys";
 * import type { Request } from "@starlace/requests";
 *
 * const login = new LoginManager({ users: new MemoryUserProvider([{ id: 1, username: "ada" }]) });
 * const passkeys = new Passkeys({ login, store: new MemoryTokenStore(), origin: "https://example.com" });
 *
 * const begin = (request: Request) => passkeys.loginOptions(request);
 * const finish = async (request: Request) => passkeys.login(request, await request.json());
 * ```
 */
export class Passkeys<Account extends object = object> {
  readonly #login: LoginManager<Account>;
  readonly #store: TokenStore;
  readonly #party: RelyingParty;
  readonly #credentials: Credentials;
  #webAuthn: WebAuthn | undefined;

  constructor(options: PasskeysOptions<Account>) {
    this.#party = readSettings(options);
    this.#login = options.login;
    this.#store = options.store;
    this.#credentials = new Credentials(options.store, options.login.namespace);
    claimKeys("LoginManager", options.store, options.login.namespace, options.login.users, "passkey");
  }

  /**
   * The options for `navigator.credentials.create`, for the user who is logged in. `username` is what the password
   * manager lists the passkey under. Default: the user's `displayName`.
   */
  registrationOptions(request: Connection, options: { username?: string } = {}): Promise<CreationOptionsJSON> {
    return handled(async () => {
      const { identity, displayName } = this.#ownerOf(request);
      const { username = displayName } = checkOptions("registrationOptions", options, ["username"]);
      const webAuthn = await this.#load();
      const existing = await this.#credentials.list(identity);
      if (existing.length >= MOST_PASSKEYS) {
        throw new HTTPException(409, { detail: `An account can have ${MOST_PASSKEYS} passkeys. Remove one first` });
      }
      // Authenticators give the handle out freely, so it must say nothing about the user.
      const userHandle = existing[0]?.userHandle ?? createToken();
      const challenge = openChallenge(request, { identity, userHandle });
      return webAuthn.creationOptions(challenge, { id: userHandle, name: username, displayName }, existing);
    });
  }

  /** Saves the credential that the browser made, given as an object or as JSON. A bad one is a 4xx that says why. */
  register(request: Connection, credential: unknown, options: { name?: unknown } = {}): Promise<Passkey> {
    return handled(async () => {
      const { identity } = this.#ownerOf(request);
      const name = checkOptions("register", options, ["name"]).name ?? "";
      if (typeof name !== "string" || name.length > MAX_NAME_LENGTH) {
        throw new HTTPException(400, { detail: `A passkey's name is text of at most ${MAX_NAME_LENGTH} characters` });
      }
      const given = parse(credential);
      const webAuthn = await this.#load();
      const challenge = webAuthn.challengeOf(given);
      if (challenge === undefined) throw new HTTPException(400, { detail: "That is not a passkey's credential" });
      const { identity: asker, userHandle } = (await spendChallenge(request, this.#store, challenge)) ?? {};
      if (asker !== identity || !userHandle) {
        throw new HTTPException(400, { detail: "The passkey's challenge is unknown, used or too old. Try again" });
      }
      const verified = await webAuthn.verifyRegistration(given, challenge).catch((cause) => {
        throw new HTTPException(400, { detail: `The passkey was refused. ${cause.message}`, cause });
      });
      const added = {
        ...verified,
        identity,
        userHandle,
        name: name.trim() || "Passkey",
        createdAt: Date.now(),
        lastUsedAt: null,
      };
      if (await this.#credentials.add(added)) return describe(added);
      throw new HTTPException(409, { detail: "That passkey is already registered" });
    });
  }

  /** The options for `navigator.credentials.get`. They name no user, so anyone may ask for them. */
  loginOptions(request: Connection): Promise<RequestOptionsJSON> {
    return handled(async () => {
      return (await this.#load()).requestOptions(openChallenge(request));
    });
  }

  /**
   * Logs in with the credential that the browser gave, and answers as `login.login` does. A passkey that verifies its
   * user by a PIN or a fingerprint, and did so when it was added, needs no second factor.
   */
  login(request: Connection, credential: unknown, options: { remember?: boolean } = {}): Promise<LoginResult<Account>> {
    return handled(async () => {
      const given = parse(credential);
      const { remember } = checkOptions("login", options, ["remember"]);
      const known = await this.#credentials.find(given?.id);
      // Strangers' failures at the same address are not counted against a real passkey.
      return this.#login.loginWith(request, {
        method: "passkey",
        remember,
        key: known?.id,
        verify: () => this.#verify(request, given),
      });
    });
  }

  /** A user's passkeys, the oldest first. */
  list(user: Account | User): Promise<Passkey[]> {
    return handled(async () => {
      return (await this.#credentials.list(this.#identityOf(user))).map(describe);
    });
  }

  /** Removes a passkey, and tells whether it was this user's. */
  remove(user: Account | User, id: unknown): Promise<boolean> {
    return handled(async () => {
      const identity = this.#identityOf(user);
      const credential = await this.#credentials.find(id);
      return credential?.identity === identity && this.#credentials.remove(credential.id);
    });
  }

  /** Removes all of a user's passkeys, as when the account is deleted. */
  removeAll(user: Account | User): Promise<void> {
    return handled(async () => {
      await this.#credentials.removeAll(this.#identityOf(user));
    });
  }

  async #verify(request: Connection, given: { id?: unknown } | undefined) {
    const webAuthn = await this.#load();
    const challenge = webAuthn.challengeOf(given);
    const purpose = challenge && (await spendChallenge(request, this.#store, challenge));
    if (!challenge || !purpose || purpose.identity !== undefined) return undefined;
    // The counter is read again if another login moves it meanwhile, and a passkey that is removed meanwhile fails.
    for (let attempt = 0; attempt < 5; attempt++) {
      const credential = await this.#credentials.find(given?.id);
      const answer = credential && (await webAuthn.verifyLogin(given, challenge, credential).catch(() => undefined));
      if (!credential || !answer) return undefined;
      const { counter, backedUp, userVerified } = answer;
      const used: Credential = { ...credential, counter, backedUp, lastUsedAt: Date.now() };
      if (!(await this.#credentials.replace(credential, used))) continue;
      const user = await this.#login.users.findById(credential.identity);
      // Whoever finds a security key that has no PIN can give it one.
      return user && { user, multiFactor: userVerified && credential.userVerified };
    }
  }

  #ownerOf(request: Connection): User {
    const user = this.#login.sessionUser(request);
    if (user) return user;
    const detail = request.auth.impersonator
      ? "An impersonator cannot add a passkey"
      : "Log in before you add a passkey";
    throw new HTTPException(403, { detail });
  }

  #identityOf(user: Account | User): string {
    return identityOf(user as Account, this.#login.users.mapping);
  }

  async #load(): Promise<WebAuthn> {
    this.#webAuthn ??= await WebAuthn.load(this.#party);
    return this.#webAuthn;
  }
}
