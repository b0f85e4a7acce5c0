// What the views share. Nothing connects until it is used, and lifespan.ts closes it all.
import { KyselySessionStore, KyselyTokenStore, KyselyUserProvider } from "@starlace/kysely";
import { RedisBroadcastBackend, RedisConnection, RedisRateLimitStore, RedisSessionStore } from "@starlace/redis";
import { Kysely } from "kysely";
import { Broadcast, type RateLimitStore } from "starlace";
import { bearerAuth, hashToken, Impersonation, LoginManager, multiAuth, type UserProvider } from "starlace/auth";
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

const tokenStore = new KyselyTokenStore({ db });
const users: UserProvider<Account> = new KyselyUserProvider({
  db,
  table: "users",
  columns: { scopes: "role" },
  ignoreCase: true,
});

export const totp: TOTP<Account> = new TOTP({ issuer: "Tasks", secret: "totp_secret", store: tokenStore });
export const login: LoginManager<Account> = new LoginManager({
  users,
  secondFactor: totp,
  rememberMe: { store: tokenStore },
  throttle: { store: limitStore },
});

const apiTokens = bearerAuth({
  mapping: users.mapping,
  verify: (token) =>
    db
      .selectFrom("api_tokens")
      .innerJoin("users", "users.id", "api_tokens.user_id")
      .where("hash", "=", hashToken(token))
      .selectAll("users")
      .executeTakeFirst(),
});

export const impersonation: Impersonation<Account> = new Impersonation({
  backend: multiAuth([apiTokens, login.backend]),
  users,
  scope: "admin",
  guard: (_request, _admin, target) => target.role !== "admin",
});

export const templates: Templates = new Templates({
  directory: new URL("../templates", import.meta.url),
  autoReload: settings.debug,
  filters: {
    day: (time: string) => new Date(time).toLocaleDateString("en", { dateStyle: "medium", timeZone: "UTC" }),
    size: (bytes: number) => (bytes < 1000 ? `${bytes} B` : `${Math.round(bytes / 1000).toLocaleString("en")} kB`),
  },
  contextProcessors: [
    // An error page may be made before the session and the user are known.
    (request) => ({
      user: request.scope.user,
      impersonator: request.scope.auth?.impersonator,
      flashed_messages: () => (request.scope.session ? getFlashedMessages(request) : []),
    }),
  ],
});
