// What the account features ask of a token store, on each store.
import { MemoryTokenStore } from "@starlace/auth";
import { KyselyTokenStore } from "@starlace/kysely";
import { RedisTokenStore } from "@starlace/redis";
import { ApiKeys, OneTimeTokens, RefreshTokens } from "@starlace/tokens";
import { afterEach, expect, test, vi } from "vitest";
import { createPasskeySite } from "../../packages/passkeys/tests/site.ts";
import { atOnce, describeEach, unique } from "./implementations.ts";

afterEach(() => vi.useRealTimers());

const AWKWARD_NAME = "é日本🌵 '\0\ud800";

describeEach(
  { memory: MemoryTokenStore, SQLite: KyselyTokenStore, PostgreSQL: KyselyTokenStore, Redis: RedisTokenStore },
  (store) => {
    const createSite = () => createPasskeySite({ store: store(), namespace: unique(), throttle: false });

    test("a one-time token can be peeked at, is consumed once in parallel, and expires", async () => {
      const { ann, users } = createSite();
      const resets = new OneTimeTokens({ purpose: unique(), users, store: store(), maxAge: 600 });
      const [token, late] = [await resets.create(ann, { name: AWKWARD_NAME }), await resets.create(ann)];
      const redeemed = { user: expect.objectContaining({ identity: "1" }), data: { name: AWKWARD_NAME } };
      expect(await atOnce(2, () => resets.peek(token))).toEqual([redeemed, redeemed]);
      expect((await atOnce(20, () => resets.consume(token))).filter(Boolean)).toEqual([redeemed]);
      vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 600_000 });
      expect(await resets.consume(late)).toBeUndefined();
    });

    test("API keys are listed with their last use, expire, and are revoked only by their owner", async () => {
      const { ann, bob, login, browser } = createSite();
      const apiKeys = new ApiKeys({ login, store: store() });
      const scopesOf = (key) => browser().ask(async (request) => (await apiKeys.verify(request, key))?.scopes);
      const { key, ...lasting } = await apiKeys.create(ann, { name: AWKWARD_NAME, scopes: ["read"] });
      const brief = await apiKeys.create(ann, { name: "Brief", maxAge: 600 });
      expect(await apiKeys.list(ann)).toEqual(
        expect.arrayContaining([lasting, expect.objectContaining({ id: brief.id })]),
      );

      vi.useFakeTimers({ toFake: ["Date"], now: brief.expiresAt });
      expect([await scopesOf(key), await scopesOf(brief.key)]).toEqual([["authenticated", "read"], null]);
      expect(await apiKeys.list(ann)).toEqual([{ ...lasting, lastUsedAt: brief.expiresAt }]);
      expect([await apiKeys.revoke(bob, lasting.id), await apiKeys.list(bob)]).toEqual([false, []]);
      vi.setSystemTime(Date.now() + 60_000);
      const [, revoked] = await Promise.all([scopesOf(key), apiKeys.revoke(ann, lasting.id)]);
      expect([revoked, await scopesOf(key)]).toEqual([true, null]);
    });

    test("a refresh token is rotated once in parallel, and its reuse ends its family alone", async () => {
      const { ann, login, browser } = createSite();
      const refreshTokens = new RefreshTokens({ login, store: store() });
      const rotate = (token) => browser().ask(async (request) => (await refreshTokens.rotate(request, token))?.token);
      const [first, other] = [await refreshTokens.issue(ann), await refreshTokens.issue(ann)];
      const third = await rotate(await rotate(first));
      expect(third).toBeTypeOf("string");
      expect([await rotate(first), await rotate(third)]).toEqual([null, null]);
      const winners = (await atOnce(10, () => rotate(other))).filter(Boolean);
      expect(winners).toHaveLength(1);
      expect(await rotate(winners[0])).toBeNull();
    });

    test("passkeys are listed and removed by their owner, and a challenge is answered once in parallel", async () => {
      const { ann, bob, device, passkeys } = createSite();
      const [phone, laptop] = [device({ signCounterIncrement: 0 }), device()];
      const [first, second] = [await phone.enrol(ann, { name: AWKWARD_NAME }), await laptop.enrol(ann)];
      const credential = await phone.sign();
      expect((await atOnce(6, () => phone.present(credential))).filter((status) => status === "ok")).toHaveLength(1);
      expect(await passkeys.list(ann)).toMatchObject([
        { id: first.id, name: AWKWARD_NAME, lastUsedAt: expect.any(Date) },
        { id: second.id, lastUsedAt: null },
      ]);
      expect([await passkeys.remove(bob, first.id), await passkeys.remove(ann, first.id)]).toEqual([false, true]);
      expect([await phone.logIn(), await laptop.logIn()]).toEqual(["invalid", "ok"]);
      await passkeys.removeAll(ann);
      expect(await laptop.logIn()).toBe("invalid");
    });
  },
);
