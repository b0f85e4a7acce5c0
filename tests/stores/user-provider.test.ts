import { hashToken, MemoryUserProvider, toAuthResult } from "@starlace/auth";
import { KyselyUserProvider } from "@starlace/kysely";
import { sql } from "kysely";
import { expect, test } from "vitest";
import { describeEach } from "./implementations.ts";

const rows = () => [
  { id: 7, username: "ada", passwordHash: "old", scopes: "admin billing", tokenHash: hashToken("t0ken") },
  { id: 8, username: "Åsa 🌵", passwordHash: null, scopes: null, tokenHash: null },
];

function InMemory() {
  return new MemoryUserProvider(rows());
}

function InTable({ db }) {
  const columns = sql`id integer primary key, username text, "passwordHash" text, scopes text, "tokenHash" text`;
  return sql`create table users (${columns})`
    .execute(db)
    .then(() => db.insertInto("users").values(rows()).execute())
    .then(() => new KyselyUserProvider({ db, table: "users", columns: { tokenHash: "tokenHash" } }));
}

describeEach({ memory: InMemory, SQLite: InTable, PostgreSQL: InTable }, (users) => {
  test("finds a user by id, by username and by token", async () => {
    expect(await users().findById("7")).toMatchObject({ username: "ada" });
    expect(await users().findByUsername("Åsa 🌵")).toMatchObject({ id: 8 });
    expect(await users().findByToken("t0ken")).toMatchObject({ id: 7 });
  });

  test("its mapping gives the identity, the name and the scopes", async () => {
    const { user, scopes } = toAuthResult(await users().findById("7"), users().mapping);
    expect([user.identity, user.displayName]).toEqual(["7", "ada"]);
    expect(scopes).toEqual(["authenticated", "admin", "billing"]);
  });

  const strangers = ["", "x", "07", " 7", "7.0", "9".repeat(30), "7\0", "ada\0", "\ud800", "%", "' or 1=1 --", "null"];

  test.each([...strangers, hashToken("t0ken")])("%j finds nobody, and is no error", async (text) => {
    for (const find of ["findById", "findByUsername", "findByToken"]) expect(await users()[find](text)).toBeFalsy();
  });

  test("a hash is upgraded only while it is still the one that was checked", async () => {
    await users().updatePasswordHash("7", "stale", "older");
    expect((await users().findById("7")).passwordHash).toBe("old");
    await users().updatePasswordHash("7", "new", "old");
    expect((await users().findById("7")).passwordHash).toBe("new");
    expect((await users().findById("8")).passwordHash).toBeNull();
  });
});
