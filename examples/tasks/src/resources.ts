// What the views share. Nothing connects until it is used, and lifespan.ts closes it all.
import { KyselySessionStore, KyselyTokenStore, KyselyUserProvider } from "@starlace/kysely";
import { RedisBroadcastBackend, RedisConnection, RedisRateLimitStore, RedisSessionStore } from "@starlace/redis";
import { Kysely } from "kysely";
import { Broadcast, type RateLimitStore } from "starlace";
import {
  type AuthEvent,
  bearerAuth,
  hashToken,
  Impersonation,
  LoginManager,
  multiAuth,
  type TokenStore,
  type UserProvider,
} from "starlace/auth";
import { getFlashedMessages, type SessionStore } from "starlace/sessions";
import { Templates } from "starlace/templating";
import { TOTP } from "starlace/totp";
import { dialectFor } from "./database/dialect.ts";
import type { Account, Tables } from "./database/tables.ts";
import type { Task } from "./schemas.ts";
import * as settings from "./settings.ts";

declare module "starlace" {
  interface User extends Account {}
  interface Session {
    /** A two-factor secret that no code has confirmed yet. */
    newSecret?: string;
  }
}

export type Change =
  { type: "created" | "updated"; task: Task } | { type: "deleted"; id: number } | { type: "revoked" };

export const db: Kysely<Tables> = new Kysely({
  dialect: dialectFor(settings.databaseUrl.reveal() || settings.defaultDatabase),
});

export const redis: RedisConnection | undefined = settings.redisUrl.reveal()
  ? new RedisConnection({ url: settings.redisUrl })
  : undefined;
export const sessionStore: SessionStore = redis ? new RedisSessionStore({ redis }) : new KyselySessionStore({ db });
export const limitStore: RateLimitStore | undefined = redis && new RedisRateLimitStore({ redis });
export const changes: Broadcast<Change> = new Broadcast({ backend: redis && new RedisBroadcastBackend({ redis }) });

export const channelOf = (userId: number | string): string => `tasks:${userId}`;

export const tokenStore: TokenStore = new KyselyTokenStore({ db });
const users: UserProvider<Account> = new KyselyUserProvider({
  db,
  table: "users",
  columns: { scopes: "role" },
  ignoreCase: true,
});

/** Keeps the audit trail, and closes a user's WebSockets, in every instance, when one of their logins ends. */
async function onEvent({ type, method, identity, address, sessionId }: AuthEvent): Promise<void> {
  if (settings.accessLog)
    console.log(`Account event: ${type} method=${method} user=${identity ?? "-"} client=${address ?? "-"}`);
  if (!identity || (type !== "logout" && type !== "token-theft")) return;
  // A logout removes its session only with the response, and a client could connect again before that.
  if (sessionId) await sessionStore.delete(sessionId);
  await changes.publish(channelOf(identity), { type: "revoked" });
}

export const totp: TOTP<Account> = new TOTP({ issuer: "Tasks", secret: "totp_secret", store: tokenStore });
export const login: LoginManager<Account> = new LoginManager({
  users,
  secondFactor: totp,
  rememberMe: { store: tokenStore },
  throttle: { store: limitStore },
  sessionStore,
  onEvent,
});

export const findTokenOwner = (token: string): Promise<Account | undefined> =>
  db
    .selectFrom("api_tokens")
    .innerJoin("users", "users.id", "api_tokens.user_id")
    .where("hash", "=", hashToken(token))
    .selectAll("users")
    .executeTakeFirst();

export const impersonation: Impersonation<Account> = new Impersonation({
  backend: multiAuth([bearerAuth({ verify: findTokenOwner, mapping: users.mapping }), login.backend]),
  users,
  scope: "admin",
  guard: (_request, _admin, target) => target.role !== "admin",
});

export const templates: Templates = new Templates({
  directory: new URL("../templates", import.meta.url),
  autoReload: settings.debug,
  filters: {
    day: (time: string | Date) => new Date(time).toLocaleDateString("en", { dateStyle: "medium", timeZone: "UTC" }),
    size: (bytes: number) => (bytes < 1000 ? `${bytes} B` : `${Math.round(bytes / 1000).toLocaleString("en")} kB`),
  },
  contextProcessors: [
    // An error page may be made before the session and the user are known.
    (request) => ({
      providerName: settings.provider?.name,
      user: request.scope.user,
      impersonator: request.scope.auth?.impersonator,
      flashed_messages: () => (request.scope.session ? getFlashedMessages(request) : []),
    }),
  ],
});
