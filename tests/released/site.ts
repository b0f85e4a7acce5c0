// A site as it was written for release 2662c0b. record.ts runs it on that release, and the tests run it on this one.
import { KyselySessionStore, KyselyTokenStore, migrate } from "@starlace/kysely";
import { RedisConnection, RedisRateLimitStore, RedisSessionStore, RedisTokenStore } from "@starlace/redis";
import { Kysely, PostgresDialect, SqliteDialect } from "kysely";
import Database from "libsql";
import pg from "pg";
import { JSONResponse, rateLimit, Starlace } from "starlace";
import { authentication, bearerAuth, Impersonation, LoginManager, MemoryUserProvider, multiAuth } from "starlace/auth";
import { MultiHasher, PBKDF2Hasher, ScryptHasher } from "starlace/passwords";
import { flash, getFlashedMessages, sessions } from "starlace/sessions";
import { TestClient } from "starlace/testclient";
import { TOTP } from "starlace/totp";

export const SECRET = "the secret that signed the stored fixtures, which is long enough for HS512";
export const PASSWORD = "correct horse battery, 日本";
export const NOTE = { text: 'Grüße; "日本" = 100%', list: [1.5, null, true] };

/** Cheap, so that the tests are quick. A PBKDF2 hash is upgraded at login. */
export const hashers = { current: new ScryptHasher({ ln: 4 }), outdated: new PBKDF2Hasher({ rounds: 1000 }) };

async function sqlStores(dialect) {
  const db = new Kysely({ dialect });
  await migrate(db);
  return { sessions: new KyselySessionStore({ db }), tokens: new KyselyTokenStore({ db }), close: () => db.destroy() };
}

export const openStores = {
  sqlite: (path) => sqlStores(new SqliteDialect({ database: new Database(path) })),
  postgres: (url) => sqlStores(new PostgresDialect({ pool: new pg.Pool({ connectionString: url }) })),
  async redis(url) {
    const redis = new RedisConnection({ url, timeout: 20 });
    return {
      sessions: new RedisSessionStore({ redis }),
      tokens: new RedisTokenStore({ redis }),
      limits: new RedisRateLimitStore({ redis }),
      close: () => redis.close(),
    };
  },
};

/** Without `stores.sessions` the session is kept in its cookie. */
export function createSite(accounts, stores, hasher = new MultiHasher([hashers.current, hashers.outdated])) {
  const users = new MemoryUserProvider(accounts);
  const totp = new TOTP({ issuer: "Site", secret: "totpSecret", store: stores.tokens });
  const login = new LoginManager({
    users,
    hasher,
    secondFactor: totp,
    rememberMe: { store: stores.tokens },
    throttle: { store: stores.limits, limit: 2, window: 3600 },
  });
  const impersonation = new Impersonation({
    backend: multiAuth([bearerAuth({ users }), login.backend]),
    users,
    scope: "admin",
  });
  const actions = {
    login: async (request, given) => (await login.login(request, given)).status,
    code: async (request, { code }) => (await login.verifySecondFactor(request, code)).status,
    logoutEverywhere: (request) => login.logoutEverywhere(request),
    impersonate: (request, { identity }) => impersonation.start(request, identity),
    whoami: ({ user, auth }) => [user.displayName, auth.impersonator?.displayName].filter(Boolean).join(" for "),
    write(request) {
      request.session.note = NOTE;
      flash(request, "Saved “it”", "success");
    },
    read: (request) => ({ note: request.session.note, flashed: getFlashedMessages(request) }),
  };
  const app = new Starlace({
    middleware: [
      sessions(stores.sessions ? { store: stores.sessions } : { secret: SECRET }),
      authentication({ backend: impersonation }),
    ],
  })
    .post("/limited", () => new JSONResponse("ok"), {
      middleware: [rateLimit({ limit: 2, window: 3600, store: stores.limits })],
    })
    .post("/{action}", async (request) => {
      const result = await actions[request.pathParams.action](request, await request.json());
      return new JSONResponse(result ?? null);
    });

  /** A browser with these cookies. `call` gives an action's result, or the status of a refusal. */
  function browser(cookies = {}, options = {}) {
    const client = new TestClient(app, { cookies, ...options });
    return {
      async call(action, json = {}) {
        const response = await client.post(`/${action}`, { json });
        return response.ok ? response.json() : response.status;
      },
      cookies: () => ({ session: client.cookies.get("session"), remember: client.cookies.get("remember") }),
    };
  }
  return { browser, totp };
}
