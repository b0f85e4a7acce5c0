import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { toAuthResult } from "@starlace/auth";
import { KyselySessionStore, KyselyTokenStore, KyselyUserProvider, migrate } from "@starlace/kysely";
import { generateSecret, totpCode } from "@starlace/totp";
import { CamelCasePlugin, ParseJSONResultsPlugin, sql } from "kysely";
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { freePort } from "../../../scripts/free-port.ts";
import { borrowSchema, hasPostgres, startPostgres } from "../../../tests/services.ts";
import { openDatabase } from "../../../tests/stores/database.ts";
import { atOnce } from "../../../tests/stores/implementations.ts";

function open(address, plugins) {
  const db = openDatabase(address, plugins);
  onTestFinished(() => db.destroy());
  return db;
}

function sqliteFile() {
  const directory = mkdtempSync(join(tmpdir(), "starlace-sqlite-"));
  return { url: join(directory, "app.db"), close: () => rmSync(directory, { recursive: true }) };
}

for (const isPostgres of [false, true]) {
  describe.skipIf(isPostgres && !hasPostgres())(isPostgres ? "PostgreSQL" : "SQLite", () => {
    let server: Awaited<ReturnType<typeof startPostgres>>;
    let url: string;
    beforeAll(async () => {
      if (isPostgres) server = await startPostgres();
    });
    afterAll(() => server?.close());
    beforeEach(async () => {
      const empty = isPostgres ? await borrowSchema(server.url) : sqliteFile();
      url = empty.url;
      return empty.close;
    });
    const record = { id: "a", owner: "7", data: '{"user_id":7}', expiresAt: 4102444800000 };

    test("instances that migrate at once all succeed, and a later start keeps the data", async () => {
      await atOnce(8, () => migrate(open(url)));
      const db = open(url);
      await new KyselySessionStore({ db }).create(record);
      await migrate(db);
      expect(await new KyselySessionStore({ db }).get("a")).toEqual(record);
    });

    test("processes that start together and are sent the same code accept it once", async () => {
      const secret = generateSecret();
      const args = [url, secret, totpCode(secret)];
      const children = [1, 2, 3].map(() =>
        fork(join(import.meta.dirname, "instance.ts"), args, { execArgv: ["--import", "tsx"] }),
      );
      onTestFinished(() => void children.map((child) => child.kill()));
      await Promise.all(children.map((child) => once(child, "message")));
      const answers = await Promise.all(children.map((child) => child.send("go") && once(child, "message")));
      expect(answers.map(([{ accepted }]) => accepted).sort()).toEqual([false, false, true]);
    }, 120_000);

    test("migrate works beside the application's migrations, and inside one", async () => {
      const db = open(url);
      await migrate(db);
      const migrations = { first: { up: (inner) => migrate(inner, { prefix: "other_" }) } };
      // Kysely 0.29 has it in an entry of its own.
      const entry = "kysely/migration";
      const { Migrator } = await import(entry).catch(() => import("kysely"));
      const migrator = new Migrator({ db, provider: { getMigrations: async () => migrations } });
      expect(await migrator.migrateToLatest()).toEqual({
        results: [{ migrationName: "first", direction: "Up", status: "Success" }],
      });
      await new KyselySessionStore({ db, prefix: "other_" }).create(record);
      expect(await new KyselySessionStore({ db }).get("a")).toBeUndefined();
    });

    test("rows in the documented format are read, whatever plugins the application has", async () => {
      const db = open(url, [new CamelCasePlugin(), new ParseJSONResultsPlugin()]);
      await migrate(db);
      const values = sql`(id, owner, value, expires_at) values ('a', '7', '{"user_id":7}', 4102444800000)`;
      await sql`insert into starlace_sessions ${values}`.execute(db);
      await sql`insert into starlace_tokens ${values}`.execute(db);
      const { data, ...common } = record;
      expect(await new KyselySessionStore({ db }).get("a")).toEqual(record);
      expect(await new KyselyTokenStore({ db }).get("a")).toEqual({ ...common, value: data });
    });

    test("expired rows are removed by a later insert", async () => {
      const db = open(url);
      await migrate(db);
      await new KyselySessionStore({ db }).create({ ...record, id: "old", expiresAt: 1 });
      await new KyselySessionStore({ db }).create(record);
      expect(await db.selectFrom("starlace_sessions").select("id").execute()).toEqual([{ id: "a" }]);
    });

    test("a store without its table says to call migrate", async () => {
      await expect(new KyselyTokenStore({ db: open(url) }).get("a")).rejects.toThrow("Call await migrate(db)");
    });

    if (isPostgres) {
      test("a connection that is cut during a query is a 503, and the next call works", async () => {
        let isCutting = false;
        const target = new URL(url);
        const proxy = createServer((near) => {
          const far = connect(Number(target.port || 5432), target.hostname);
          near.on("data", (chunk) => (isCutting ? near.destroy() : far.write(chunk))).on("close", () => far.destroy());
          far.on("error", () => {}).pipe(near.on("error", () => {}));
        }).listen(0, "127.0.0.1");
        onTestFinished(() => void proxy.close());
        await once(proxy, "listening");
        const db = open(Object.assign(new URL(url), { host: `127.0.0.1:${proxy.address().port}` }).href);
        await migrate(db);
        const logger = { error: vi.fn() };
        const store = new KyselyTokenStore({ db, logger });
        for (const outages of [1, 2]) {
          isCutting = true;
          await expect(store.get("a")).rejects.toMatchObject({ status: 503 });
          isCutting = false;
          expect(await store.get("a")).toBeUndefined();
          expect(logger.error).toHaveBeenCalledTimes(outages);
        }
      });
    }

    test("text that SQL cannot hold is refused, not cut", async () => {
      const store = new KyselySessionStore({ db: open(url) });
      await expect(store.create({ ...record, owner: "7\0x" })).rejects.toThrow("NUL");
    });

    describe("a table with its own names", () => {
      const ADA = "0b0e7c1e-3f0a-4c55-9a53-1c2d3e4f5a6b";
      const columns = { id: "uid", username: "email", passwordHash: "pw", scopes: "role", token: "apiKey" };
      async function accounts(options = {}) {
        const db = open(url, [new CamelCasePlugin()]);
        await sql`create table accounts (uid uuid, email text, pw text, role text, api_key text, banned integer)`.execute(
          db,
        );
        await sql`insert into accounts values (${ADA}, 'Ada@a.example', 'old', 'admin', 'key', 0),
          (${crypto.randomUUID()}, 'bo@a.example', 'old', 'staff', '', 1),
          (${crypto.randomUUID()}, 'BO@a.example', 'old', 'staff', null, 1)`.execute(db);
        return new KyselyUserProvider({ db, table: "accounts", columns, ...options });
      }

      test("is read and upgraded through columns", async () => {
        const users = await accounts();
        const { user, scopes } = toAuthResult(await users.findByToken("key"), users.mapping);
        expect([user.identity, user.displayName, scopes]).toEqual([ADA, "Ada@a.example", ["authenticated", "admin"]]);
        await users.updatePasswordHash(ADA, "new", "old");
        expect((await users.findById(ADA)).pw).toBe("new");
        expect((await users.findByUsername("bo@a.example")).pw).toBe("old");
        expect(await users.findById("not a uuid")).toBeUndefined();
        expect(await users.findByToken("")).toBeUndefined();
      });

      test("keeps the hash, the token and hidden columns out of a user's JSON", async () => {
        const users = await accounts({ columns: { id: "uid", passwordHash: "pw", token: "role", hidden: ["banned"] } });
        const { user } = toAuthResult(await users.findById(ADA), users.mapping);
        expect(Object.keys(user)).toEqual(["isAuthenticated", "uid", "email", "identity", "displayName"]);
      });

      test("ignoreCase finds any spelling, and of several rows only the exact one", async () => {
        const users = await accounts({ ignoreCase: true });
        expect((await users.findByUsername("aDA@A.example")).uid).toBe(ADA);
        await sql`insert into accounts (email) values ('bO@a.example')`.execute(open(url));
        for (const email of ["bo@a.example", "BO@a.example", "bO@a.example"]) {
          expect((await users.findByUsername(email)).email).toBe(email);
        }
        expect(await users.findByUsername("Bo@a.example")).toBeUndefined();
      });

      test("a hash that a function reads is hidden and upgraded, and so is one hidden column without a list", async () => {
        const users = await accounts({
          columns: { id: "uid", passwordHash: (row) => row.pw, token: "apiKey", hidden: "role" },
        });
        await users.updatePasswordHash(ADA, "new", "old");
        const { user } = toAuthResult(await users.findById(ADA), users.mapping);
        expect(user.pw).toBe("new");
        expect(JSON.stringify(user)).not.toMatch(/"new"|admin/);
      });

      test("a where that filters rows in JavaScript lets nobody in", async () => {
        const users = await accounts({ where: (row) => !row.banned });
        await expect(users.findByUsername("bo@a.example")).rejects.toThrow("builds a condition in SQL");
      });

      test("where hides rows, and an or in it adds none", async () => {
        const users = await accounts({ where: () => sql`banned is null or banned = 0` });
        expect(await users.findByUsername("bo@a.example")).toBeUndefined();
        expect((await users.findByUsername("Ada@a.example")).uid).toBe(ADA);
      });

      test("a column that does not exist is an error, not an unknown user", async () => {
        const users = await accounts({ columns: { username: "login" } });
        await expect(users.findByUsername("login")).rejects.toThrow("login");
      });
    });
  });
}

test("a database that cannot be reached is a 503, and each store logs the cause once", async () => {
  const db = open(`postgres://postgres@127.0.0.1:${await freePort()}/app`);
  const logger = { error: vi.fn() };
  const [sessions, users] = [
    new KyselySessionStore({ db, logger }),
    new KyselyUserProvider({ db, logger, table: "users" }),
  ];
  for (const call of [sessions.get("a"), sessions.delete("a"), users.findById("7"), users.findById("7")].map((each) =>
    each.catch((error) => error),
  )) {
    expect(await call).toMatchObject({ status: 503 });
  }
  expect(logger.error.mock.calls.map(([error]) => error.code)).toEqual(["ECONNREFUSED", "ECONNREFUSED"]);
});

test("mistakes in the options throw at construction", () => {
  const db = open(":memory:");
  expect(() => new KyselySessionStore(db)).toThrow("Write new KyselySessionStore({ db })");
  expect(() => new KyselyTokenStore()).toThrow("db must be a Kysely instance");
  expect(() => new KyselyUserProvider({ db, table: "users", where: { banned: 0 } })).toThrow("where is a function");
  expect(() => new KyselyTokenStore({ db, prefix: "a.b" })).toThrow("prefix");
  expect(() => new KyselyUserProvider({ db, table: "users", filter() {} })).toThrow('no option "filter"');
  expect(() => new KyselyUserProvider({ db })).toThrow("name of your table");
  expect(() => new KyselyUserProvider({ db, table: "users", columns: { password: "pw" } })).toThrow("passwordHash");
});

test("mistakes that do not stop a program are warned of", async () => {
  const db = open(":memory:");
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  await expect(migrate({ db })).rejects.toThrow("Write await migrate(db)");
  await migrate(db, { tablePrefix: "app_" });
  new KyselyTokenStore({ db, logger: console.log });
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringContaining("one option, prefix"),
    expect.stringContaining("error method"),
  ]);
});
