import type { HTTPConnection } from "@starlace/requests";
import { clearSession, isSessionSaved, sessionId, sessionStoreOf, startSession } from "@starlace/sessions";
import { type Awaitable, andThen, warnOnce } from "@starlace/types";
import type { AuthResult } from "../backend.ts";
import { challengeOf, setAnonymous, setUser } from "../credentials.ts";
import { type AuthEventInit, originOf } from "../events.ts";
import { isBarred } from "../guards.ts";
import { resultFrom } from "../source.ts";
import type { UserProvider } from "../user-provider.ts";
import type { Admission, Allowed } from "./admission.ts";
import { isRevoked } from "./epoch.ts";
import { type Found, findMarked, type UserMark } from "./mark.ts";
import { coversFactor, type RememberMe } from "./remember-me.ts";
import type { Revocations } from "./revocations.ts";
import { readLogin } from "./session-login.ts";
import { impersonationSlot, type Login, loginSlot, type Pending, pendingSlot, sessionOwner } from "./slots.ts";

type Connection = HTTPConnection<unknown>;

/** The parts of a `LoginManager`, as they know each other. */
export interface Parts<Account extends object> {
  readonly users: UserProvider<Account>;
  readonly namespace: string | undefined;
  readonly admission: Admission<Account>;
  readonly rememberMe: RememberMe;
  readonly revocations: Revocations;
  emit(event: AuthEventInit, request?: Connection): void;
}

const SECOND_FACTOR_TIME = 10 * 60 * 1000;

const deviceOf = (request: Connection) => ({ createdAt: Date.now(), ...originOf(request) });

/** Keeps one browser's login in its session and its remember-me cookie. */
export class Logins<Account extends object> {
  readonly #parts: Parts<Account>;

  constructor(parts: Parts<Account>) {
    this.#parts = parts;
  }

  /** The session's user, or else a remembered one. */
  resume(connection: Connection): Awaitable<AuthResult | undefined> {
    const { users, namespace, rememberMe, revocations } = this.#parts;
    revocations.watch(connection.scope);
    return andThen(readLogin(connection, users, namespace, revocations.epochsFor(connection.scope)), (known) => {
      if (!known) return this.#recallIfOffered(connection);
      const series = loginSlot.get(connection)?.series;
      if (series === undefined) return known;
      // A session ends with the token that it came from, be that by a logout elsewhere or by the sight of a copy.
      return rememberMe.isLive(series).then((isLive) => {
        if (isLive) return known;
        clearSession(connection);
        return this.#recallIfOffered(connection);
      });
    });
  }

  async enter(
    request: Connection,
    { account, mark, factor }: Allowed<Account>,
    remember: boolean,
  ): Promise<AuthResult> {
    const { users, rememberMe } = this.#parts;
    // The token store goes first, so that nobody is logged in if it is down.
    const proof = await this.#proofOf(mark);
    await rememberMe.revoke(request);
    const device = deviceOf(request);
    const remembered = remember ? await rememberMe.issue(request, { ...mark, factor, device }) : undefined;
    this.#start(request, { ...proof, remembered });
    const result = resultFrom(users, account);
    setUser(request.scope, result, "session");
    return result;
  }

  async awaitCode(request: Connection, mark: UserMark, remember: boolean, method: string): Promise<void> {
    const proof = await this.#proofOf(mark);
    await this.#parts.rememberMe.revoke(request);
    this.#restart(request, mark.identity);
    pendingSlot.set(request, { ...proof, expiresAt: Date.now() + SECOND_FACTOR_TIME, remember, method });
    setAnonymous(request.scope, challengeOf(request.scope));
  }

  /** The login that owes a code, if its time is not up. */
  pending(request: Connection): Pending | undefined {
    const pending = pendingSlot.get(request);
    return pending && pending.expiresAt > Date.now() && pending.namespace === this.#parts.namespace
      ? pending
      : undefined;
  }

  async findPending(pending: Pending): Promise<Found<Account> | undefined> {
    const { users, revocations } = this.#parts;
    return isRevoked(pending, await revocations.epochOf(pending.identity)) ? undefined : findMarked(users, pending);
  }

  /** `method` names the logout in the event. Without it, there is no event. */
  async leave(request: Connection, method?: string): Promise<void> {
    const { rememberMe, emit } = this.#parts;
    const [login, id] = [loginSlot.get(request), sessionId(request)];
    clearSession(request);
    setAnonymous(request.scope, challengeOf(request.scope));
    if (login && method) emit({ type: "logout", method, identity: login.identity, sessionId: id }, request);
    await rememberMe.revoke(request);
    // The browser may have kept its remember-me cookie back.
    const series = login?.series ?? login?.remembered;
    if (series && !rememberMe.offeredIds(request).includes(series)) await rememberMe.revokeById(series);
  }

  async #proofOf(mark: UserMark): Promise<Login> {
    const { namespace, revocations } = this.#parts;
    return { ...mark, namespace, epoch: await revocations.epochOf(mark.identity) };
  }

  #restart(request: Connection, identity: string): void {
    if (isSessionSaved(request)) warnOnce("A login finished after its response had started. Put await before it.");
    this.#parts.revocations.watch(request.scope);
    startSession(request, sessionOwner(identity, this.#parts.namespace));
    for (const slot of [loginSlot, pendingSlot, impersonationSlot]) slot.set(request, undefined);
  }

  #start(request: Connection, login: Login): void {
    this.#restart(request, login.identity);
    loginSlot.set(request, sessionStoreOf(request.scope) ? { ...login, device: deviceOf(request) } : login);
  }

  #recallIfOffered(connection: Connection): Awaitable<AuthResult | undefined> {
    return this.#parts.rememberMe.isOffered(connection) ? this.#recall(connection) : undefined;
  }

  async #recall(connection: Connection): Promise<AuthResult | undefined> {
    const { users, admission, rememberMe, emit } = this.#parts;
    const offer = await rememberMe.recall(connection);
    if (offer?.status === "foreign") return undefined;
    const event = { method: "rememberMe", identity: offer?.state.identity };
    const found = offer?.status === "good" ? await findMarked(users, offer.state) : undefined;
    const isDenied = found && (await isBarred(() => admission.guards(connection, found.account)));
    if (!offer || !found || isDenied || !coversFactor(offer.state, await admission.factorOf(found.account))) {
      await rememberMe.revoke(connection);
      if (offer?.status === "copied") emit({ type: "token-theft", ...event }, connection);
      if (isDenied) emit({ type: "failure", reason: "denied", ...event }, connection);
      return undefined;
    }
    // A refused handshake carries no cookie, so a WebSocket could lose the new token.
    if (connection.scope.type === "http") {
      if (await rememberMe.mayStartSession(offer)) {
        this.#start(connection, { ...(await this.#proofOf(found.mark)), series: offer.record.id });
        emit({ type: "login", ...event }, connection);
      }
      rememberMe.rotate(connection, offer);
    }
    return { ...resultFrom(users, found.account), backend: "rememberMe" };
  }
}
