import { MemoryTokenStore } from "@starlace/auth";
import { KyselyTokenStore } from "@starlace/kysely";
import { RedisTokenStore } from "@starlace/redis";
import { generateSecret, TOTP, totpCode } from "@starlace/totp";
import { afterEach, expect, test, vi } from "vitest";
import { AWKWARD, atOnce, describeEach, unique } from "./implementations.ts";

const token = (fields = {}) => ({ id: unique(), owner: "ada", value: "a", expiresAt: Date.now() + 600_000, ...fields });

afterEach(() => vi.useRealTimers());

describeEach(
  { memory: MemoryTokenStore, SQLite: KyselyTokenStore, PostgreSQL: KyselyTokenStore, Redis: RedisTokenStore },
  (store) => {
    const created = async (fields) => {
      const record = token(fields);
      expect(await store().create(record)).toBe(true);
      return record;
    };

    test("a record comes back exactly as it was given", async () => {
      for (const text of AWKWARD) {
        const record = await created({ id: `exact:${text}`, value: text, owner: text });
        expect(await store().get(record.id)).toEqual(record);
      }
    });

    test("an id that a client made up finds nothing", async () => {
      await created({ id: "Abc" });
      for (const id of ["abc", "Abc\0", "A%", "\ud800", "x".repeat(100_000)]) {
        expect(await store().get(id)).toBeUndefined();
        expect(await store().delete(id)).toBe(false);
      }
    });

    test("of parallel creates of one id, one wins", async () => {
      const id = unique();
      const won = await atOnce(20, (index) => store().create(token({ id, value: `${index}` })));
      expect(won.filter(Boolean)).toHaveLength(1);
      expect((await store().get(id)).value).toBe(`${won.indexOf(true)}`);
    });

    test("of parallel updates from one value, one wins", async () => {
      const record = await created();
      const won = await atOnce(20, (index) => store().update({ ...record, value: `${index}` }, "a"));
      expect(won.filter(Boolean)).toHaveLength(1);
      expect((await store().get(record.id)).value).toBe(`${won.indexOf(true)}`);
    });

    test("of parallel deletes, one wins", async () => {
      const { id } = await created();
      expect((await atOnce(20, () => store().delete(id))).filter(Boolean)).toHaveLength(1);
    });

    test("an update needs the exact previous value, and never creates", async () => {
      const record = await created();
      for (const previous of ["A", "a ", "", "a\0"]) expect(await store().update(record, previous)).toBe(false);
      expect(await store().update(token(), "a")).toBe(false);
    });

    test("an expired record is absent and frees its id for another owner", async () => {
      const [record, other] = [await created({ owner: "first" }), await created()];
      vi.useFakeTimers({ toFake: ["Date"], now: other.expiresAt });
      expect(await store().get(record.id)).toBeUndefined();
      expect(await store().update(token({ id: record.id }), "a")).toBe(false);
      expect(await store().delete(other.id)).toBe(false);
      const next = await created({ id: record.id, owner: "second" });
      await store().deleteAll("first");
      expect(await store().get(record.id)).toEqual(next);
    });

    test("a record without an expiry stays", async () => {
      const record = await created();
      await store().update({ ...record, expiresAt: null }, "a");
      vi.useFakeTimers({ toFake: ["Date"], now: new Date("2200-01-01") });
      expect(await store().create(token({ id: record.id }))).toBe(false);
      expect(await store().get(record.id)).toEqual({ ...record, expiresAt: null });
    });

    test("list gives one owner's live records", async () => {
      const owner = `list-${unique()}`;
      const [brief, lasting] = [await created({ owner }), await created({ owner, expiresAt: null, value: "é\n" })];
      await store().delete((await created({ owner })).id);
      await created({ owner: owner.toUpperCase() });
      expect(new Set(await store().list(owner))).toEqual(new Set([brief, lasting]));
      vi.useFakeTimers({ toFake: ["Date"], now: brief.expiresAt });
      expect(await store().list(owner)).toEqual([lasting]);
      for (const other of ["list-%", "list-*", `${owner}\0`]) expect(await store().list(other)).toEqual([]);
    });

    test("deleteAll removes one owner's records", async () => {
      const own = [await created({ owner: "bo" }), await created({ owner: "bo", expiresAt: null })];
      const other = await created({ owner: "Bo" });
      await store().deleteAll("bo");
      for (const { id } of own) expect(await store().get(id)).toBeUndefined();
      expect(await store().get(other.id)).toEqual(other);
    });

    test("a one-time code, and each recovery code, sent in parallel is accepted once", async () => {
      const totp = new TOTP({ issuer: "Tasks", secret: "secret", store: store() });
      const user = { identity: unique(), secret: generateSecret() };
      const codes = [totpCode(user.secret), ...(await totp.createRecoveryCodes(user))];
      const answers = await atOnce(codes.length, (index) => atOnce(4, () => totp.verify(user, codes[index])));
      expect(answers.map((each) => each.filter(Boolean).length)).toEqual(codes.map(() => 1));
    });
  },
);
