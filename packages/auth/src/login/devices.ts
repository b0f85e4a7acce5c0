import type { HTTPConnection } from "@starlace/requests";
import { type SessionStore, sessionId, sessionStoreOf, storedSlot } from "@starlace/sessions";
import { isRevoked } from "./epoch.ts";
import type { Parts } from "./logins.ts";
import { earlierStamps, markUser } from "./mark.ts";
import { presentUser } from "./present-user.ts";
import { coversFactor } from "./remember-me.ts";
import { type Device, LOGIN, type Login, loginSlot, sessionOwner } from "./slots.ts";

type Connection = HTTPConnection<unknown>;

/** One browser in which a user is logged in, or is remembered. What version 0.1 did not record is `null`. */
export interface SessionInfo {
  /** What `endSession` takes. It is no secret. */
  readonly id: string;
  /** Whether it is the browser that asks. */
  readonly current: boolean;
  /** When the user logged in there. */
  readonly createdAt: Date | null;
  readonly userAgent: string | null;
  readonly address: string | null;
}

/** One browser's records: its sessions, and the remember-me record that they share. */
export interface Browser {
  /** The sessions' ids, and then the remember-me record's. Any of them names the browser. */
  readonly ids: readonly string[];
  readonly sessions: readonly string[];
  readonly series: string | undefined;
  readonly device: Device | undefined;
  readonly current: boolean;
}

function storeOf({ scope }: Connection): Required<SessionStore> {
  const store = sessionStoreOf(scope);
  if (store?.list) return store as Required<SessionStore>;
  throw new TypeError(
    store
      ? "listSessions() and endSession() need the session store's list(owner) method. Add it to your SessionStore."
      : "listSessions() and endSession() need a session store, since cookies leave no record. Use sessions({ store }).",
  );
}

/** Where the request's user can get in without logging in again: this browser first, and then the newest. */
export async function browsersOf<Account extends object>(
  parts: Parts<Account>,
  request: Connection,
): Promise<Browser[]> {
  const { users, namespace, admission, rememberMe, revocations } = parts;
  const store = storeOf(request);
  const { identity } = request.user;
  const account = presentUser(request, parts) && (await users.findById(identity));
  if (!account) return [];
  const { stamp } = markUser(users, account);
  const stamps = [stamp, ...(await earlierStamps(users, stamp))];
  const [epoch, factor] = [await revocations.epochOf(identity), await admission.factorOf(account)];
  const tokens = await rememberMe.list(identity);

  const records = await store.list(sessionOwner(identity, namespace));
  const logins = new Map(records.map((record) => [record.id, storedSlot(record, LOGIN) as Login | undefined]));
  // This request may have started its session, which is then not in the store yet.
  const [own, ownId] = [loginSlot.get(request), sessionId(request) as string];
  logins.set(ownId, own && { remembered: rememberMe.offeredIds(request)[0], ...own });

  const browsers = new Map<string, Browser>();
  const add = (series: string | undefined, id: string | undefined, device: Device | undefined) => {
    const known = browsers.get(`${series ?? id}`);
    const sessions = [...(known?.sessions ?? []), ...(id ? [id] : [])];
    const current = sessions.includes(ownId);
    const ids = [...(current ? [ownId] : []), ...sessions.toSorted(), ...(series ? [series.replace(/^\w+:/, "")] : [])];
    browsers.set(`${series ?? id}`, { ids, sessions, series, device: known?.device ?? device, current });
  };
  for (const [series, state] of tokens ?? []) {
    if (stamps.includes(state.stamp) && coversFactor(state, factor)) add(series, undefined, state.device);
  }
  for (const [id, login] of logins) {
    if (!login || login.namespace !== namespace || !stamps.includes(login.stamp) || isRevoked(login, epoch)) continue;
    if (login.series && !(tokens ? tokens.has(login.series) : await rememberMe.isLive(login.series))) continue;
    add(login.series ?? login.remembered, id, login.device);
  }
  const rank = ({ current, device }: Browser) => (current ? Number.MAX_VALUE : (device?.createdAt ?? 0));
  return [...browsers.values()].sort((left, right) => rank(right) - rank(left));
}

export function describeBrowser({ ids, current, device }: Browser): SessionInfo {
  const { createdAt, userAgent = null, address = null } = device ?? {};
  return { id: ids[0] as string, current, createdAt: createdAt ? new Date(createdAt) : null, userAgent, address };
}

/** Ends another browser's sessions, and forgets it. */
export async function endBrowser<Account extends object>(
  { rememberMe, emit }: Parts<Account>,
  request: Connection,
  browser: Browser,
  all: readonly Browser[],
): Promise<void> {
  const { identity } = request.user;
  if (browser.series) await rememberMe.revokeById(browser.series);
  else if (!browser.device) {
    // A session of version 0.1 does not name its token, so every token of that age that no session names has to go.
    const unclaimed = all.filter(({ sessions, device }) => sessions.length === 0 && !device);
    if (!(await rememberMe.list(identity))) await rememberMe.revokeAll(identity);
    for (const { series } of unclaimed) await rememberMe.revokeById(series as string);
  }
  for (const id of browser.sessions) await storeOf(request).delete(id);
  for (const id of browser.sessions.length > 0 ? browser.sessions : [undefined]) {
    emit({ type: "logout", method: "endSession", identity, sessionId: id }, request);
  }
}
