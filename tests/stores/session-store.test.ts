import { KyselySessionStore } from "@starlace/kysely";
import { RedisSessionStore } from "@starlace/redis";
import { MemorySessionStore } from "@starlace/sessions";
import { afterEach, expect, test, vi } from "vitest";
import { AWKWARD, atOnce, describeEach, unique } from "./implementations.ts";

const session = (fields = {}) => ({
  id: unique(),
  data: "{}",
  owner: null,
  expiresAt: Date.now() + 600_000,
  ...fields,
});

afterEach(() => vi.useRealTimers());

describeEach(
  { memory: MemorySessionStore, SQLite: KyselySessionStore, PostgreSQL: KyselySessionStore, Redis: RedisSessionStore },
  (store) => {
    const created = async (fields) => {
      const record = session(fields);
      await store().create(record);
      return record;
    };

    test("a session comes back exactly as it was given", async () => {
      for (const text of [...AWKWARD, "x".repeat(1_000_000)]) {
        const record = await created({ data: text, owner: text.slice(0, 100) });
        expect(await store().get(record.id)).toEqual(record);
      }
      const anonymous = await created();
      expect(await store().get(anonymous.id)).toEqual(anonymous);
    });

    test("only the exact id finds a session", async () => {
      await created({ id: "Abc" });
      for (const id of ["abc", "Abc ", "Ab", "Abc\0", "A%", "A*", ""]) expect(await store().get(id)).toBeUndefined();
    });

    test("an update replaces the data, the owner and the expiry", async () => {
      const { id } = await created({ owner: "ada" });
      const next = session({ id, data: "[1]", expiresAt: Date.now() + 900_000 });
      expect(await store().update(id, next)).toBe(true);
      expect(await store().get(id)).toEqual(next);
    });

    test("an update that changes nothing still finds its session", async () => {
      const record = await created();
      expect(await store().update(record.id, record)).toBe(true);
    });

    test("an update does not bring a deleted session back", async () => {
      const record = await created();
      await store().delete(record.id);
      await store().delete(record.id);
      expect(await store().update(record.id, record)).toBe(false);
      expect(await store().get(record.id)).toBeUndefined();
    });

    test("of parallel moves to new ids, one wins and the old id ends", async () => {
      const { id } = await created();
      const targets = Array.from({ length: 10 }, () => session());
      const moved = await atOnce(10, (index) => store().update(id, targets[index]));
      expect(moved.filter(Boolean)).toHaveLength(1);
      expect(await atOnce(10, async (index) => Boolean(await store().get(targets[index].id)))).toEqual(moved);
      expect(await store().get(id)).toBeUndefined();
    });

    test("a session is absent from the instant it expires", async () => {
      const record = await created();
      vi.useFakeTimers({ toFake: ["Date"], now: record.expiresAt - 1 });
      expect(await store().get(record.id)).toEqual(record);
      vi.setSystemTime(record.expiresAt);
      expect(await store().get(record.id)).toBeUndefined();
      expect(await store().update(record.id, session({ id: record.id }))).toBe(false);
    });

    test("list gives the live sessions that an owner has now", async () => {
      const owner = `user-${unique()}`;
      const [kept, moved, lost] = await atOnce(3, () => created({ owner }));
      const renamed = session({ owner, data: "[1]", expiresAt: kept.expiresAt + 1000 });
      await store().update(moved.id, renamed);
      await store().update(lost.id, { ...lost, owner: null });
      await created({ owner: owner.toUpperCase() });
      expect(new Set(await store().list(owner))).toEqual(new Set([kept, renamed]));
      vi.useFakeTimers({ toFake: ["Date"], now: kept.expiresAt });
      expect(await store().list(owner)).toEqual([renamed]);
      expect(await store().list(unique())).toEqual([]);
    });

    test("deleteAll ends the sessions that an owner has now, and no others", async () => {
      const owner = `user-${unique()}`;
      const [kept, moved, gained, lost] = await atOnce(4, (index) => created({ owner: index === 2 ? null : owner }));
      const others = [
        await created(),
        await created({ owner: owner.toUpperCase() }),
        await created({ owner: `${owner}x` }),
      ];
      const renamed = session({ owner });
      await store().update(moved.id, renamed);
      await store().update(gained.id, { ...gained, owner });
      await store().update(lost.id, { ...lost, owner: "another" });
      await store().deleteAll(owner);
      for (const { id } of [kept, renamed, gained]) expect(await store().get(id)).toBeUndefined();
      for (const { id } of [lost, ...others]) expect(await store().get(id)).toBeDefined();
    });

    test("a session that moves while its owner is revoked does not survive", async () => {
      await atOnce(20, async () => {
        const { id, owner } = await created({ owner: unique() });
        const next = session({ owner });
        await Promise.all([store().update(id, next), store().deleteAll(owner)]);
        expect([await store().get(id), await store().get(next.id)]).toEqual([undefined, undefined]);
      });
    });
  },
);
